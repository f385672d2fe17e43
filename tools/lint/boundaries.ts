import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import type { Rule } from 'eslint';
import { onImports, relativeImports, resolveImport } from './imports.ts';

/** Where a file stands in the app, going by its path alone. */
interface Place {
  readonly layer?: 'kit' | 'ui' | 'core' | 'features' | 'shell';
  readonly feature?: string;
  readonly isTest: boolean;
}

const LAYERS = ['kit', 'ui', 'core', 'features', 'shell'];
const KIT_PACKAGES = /^(@angular\/(core|common)|rxjs)(\/|$)/;

const messages = {
  direction:
    'Imports run one way (features → core → ui → @state), so {{from}} cannot import from {{to}}. Move what they share down.',
  kitPackage: 'The kit imports only its own files, @angular/core, @angular/common and rxjs.',
  kitEntry: "Reach the kit through '@state' or '@state/testing'.",
  testOnly: 'Only specs and fixtures may import test code.',
  component:
    "Import only another feature's store and model. A component that two features need belongs in ui/.",
  cycle: 'Features must not depend on each other in a cycle: {{cycle}}.',
};
type Fault = Pick<Rule.ReportDescriptorOptions, 'data'> & { messageId: keyof typeof messages };

/** Keeps imports running one way. It reads the folders, so there is no list of features to keep. */
export const boundaries: Rule.RuleModule = {
  meta: { type: 'problem', schema: [], messages },
  create: (context) =>
    onImports((specifier, node) => {
      const fault = check(join(context.cwd, 'src'), context.physicalFilename, specifier);
      if (fault) context.report({ node, ...fault });
    }),
};

function check(src: string, file: string, specifier: string): Fault | undefined {
  const from = placeOf(src, file);
  if (!specifier.startsWith('.')) {
    if (from.isTest && from.layer !== 'kit') return;
    if (specifier === '@state/testing' && !from.isTest) return { messageId: 'testOnly' };
    const free = from.layer !== 'kit' || /\.(spec|fixture)\.ts$/.test(file);
    return free || KIT_PACKAGES.test(specifier) ? undefined : { messageId: 'kitPackage' };
  }

  const target = resolveImport(file, specifier);
  const to = placeOf(src, target);
  if (to.layer === 'kit' && from.layer !== 'kit') return { messageId: 'kitEntry' };
  if (to.isTest && !from.isTest) return { messageId: 'testOnly' };
  if (!from.layer || !to.layer) {
    return from.layer === 'kit' ? { messageId: 'kitPackage' } : undefined;
  }
  // The app's specs may start it from its real routes and providers.
  if (from.isTest && from.layer !== 'kit' && to.layer === 'shell') return;
  if (LAYERS.indexOf(to.layer) > LAYERS.indexOf(from.layer)) {
    return { messageId: 'direction', data: { from: from.layer, to: to.layer } };
  }

  if (!from.feature || !to.feature || from.feature === to.feature) return;
  if (isView(target)) return { messageId: 'component' };
  const back = from.isTest ? undefined : findPath(src, to.feature, from.feature);
  return back && { messageId: 'cycle', data: { cycle: [from.feature, ...back].join(' → ') } };
}

function placeOf(src: string, file: string): Place {
  const [top, folder, ...rest] = relative(src, file).split(sep);
  const isTest = /\.(spec|fixture)\.ts$/.test(file);
  if (top === 'state') return { layer: 'kit', isTest: isTest || folder === 'testing' };
  if (top !== 'app') return { isTest };
  if (!rest.length) return { layer: 'shell', isTest };
  if (folder === 'features') return { layer: folder, feature: rest[0], isTest };
  return folder === 'core' || folder === 'ui' ? { layer: folder, isTest } : { isTest };
}

/** Whether a file declares something for templates, or hands one on, as routes and barrels do. */
function isView(file: string, seen = new Set<string>()): boolean {
  if (seen.has(file) || !existsSync(file)) return false;
  seen.add(file);
  if (/^\s*@(Component|Directive|Pipe)\(/m.test(readFileSync(file, 'utf8'))) return true;
  return relativeImports(file).some(
    (next) => next.startsWith(dirname(file) + sep) && isView(next, seen),
  );
}

/** The features through which `start` depends on `end`, both included, if it does. */
function findPath(
  src: string,
  start: string,
  end: string,
  seen = new Set<string>(),
): string[] | undefined {
  if (start === end) return [end];
  const folder = join(src, 'app', 'features', start);
  if (seen.has(start) || !existsSync(folder)) return;
  seen.add(start);
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((name) => join(folder, name))
    .filter((file) => file.endsWith('.ts') && !placeOf(src, file).isTest);
  for (const target of files.flatMap(relativeImports)) {
    const { feature } = placeOf(src, target);
    const path = feature && findPath(src, feature, end, seen);
    if (path) return [start, ...path];
  }
  return undefined;
}
