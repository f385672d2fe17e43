import { lstatSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { format, getFileInfo, resolveConfig } from 'prettier';
import ts from 'typescript';
import { DEMO_DEPENDENCIES, isDemo, TITLED_FILES } from './demo.ts';
import { withoutMarked } from './markers.ts';

export interface Removal {
  /** The new text of each file that changes. */
  readonly edits: ReadonlyMap<string, string>;
  readonly unusedDependencies: readonly string[];
}

interface Manifest {
  name: string;
  bin?: Record<string, string>;
  scripts: Record<string, string>;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
}

/** Works out what becomes of the files that stay, or throws. It writes nothing. */
export async function planRemoval(paths: readonly string[]): Promise<Removal> {
  const before = readTexts(paths.filter((path) => !isDemo(path)));
  const manifest: Manifest = JSON.parse(readFileSync('package.json', 'utf8'));
  const after = new Map<string, string>();
  for (const [path, text] of before) {
    const rest = withoutMarked(text, path);
    after.set(path, TITLED_FILES.includes(path) ? retitled(rest, manifest.name) : rest);
  }
  after.set('package.json', JSON.stringify(withoutDemoScripts(manifest), null, 2));
  refuseImportsOfDemo(after);

  const edits = new Map<string, string>();
  for (const [path, text] of after) {
    if (text !== before.get(path)) edits.set(path, await formatted(path, text));
  }
  const code = [...after].filter(([path]) => !/\.md$|^package(-lock)?\.json$/.test(path));
  const installed = { ...manifest.dependencies, ...manifest.devDependencies };
  const unusedDependencies = DEMO_DEPENDENCIES.filter(
    (name) => name in installed && !code.some(([, text]) => text.includes(name)),
  );
  return { edits, unusedDependencies };
}

function readTexts(paths: readonly string[]): Map<string, string> {
  const files = paths.filter((path) => lstatSync(path).isFile());
  const texts = files.map((path) => [path, readFileSync(path, 'utf8')] as const);
  return new Map(texts.filter(([, text]) => !text.includes('\0')));
}

/** `@shop/back-office` is shown as "Back office". */
function retitled(text: string, packageName: string): string {
  const words = posix.basename(packageName).replace(/[\W_]+/g, ' ');
  return text.replace(/(?<=['>])Tally(?=['<])/, words[0].toUpperCase() + words.slice(1));
}

function withoutDemoScripts(manifest: Manifest): Manifest {
  const gone = Object.keys(manifest.scripts).filter((name) =>
    manifest.scripts[name].split(' ').some(isDemo),
  );
  const scripts = Object.entries(manifest.scripts).filter(
    ([name]) => !gone.includes(name) && !gone.includes(name.replace(/^(pre|post)/, '')),
  );
  const bins = Object.entries(manifest.bin ?? {}).filter(([, path]) => !isDemo(path));
  const bin = bins.length ? Object.fromEntries(bins) : undefined;
  return { ...manifest, bin, scripts: Object.fromEntries(scripts) };
}

function refuseImportsOfDemo(files: ReadonlyMap<string, string>): void {
  const found = [...files]
    .filter(([path]) => /\.[cm]?[jt]s$/.test(path))
    .flatMap(([path, text]) =>
      ts
        .preProcessFile(text)
        .importedFiles.map(({ fileName }) => fileName)
        .filter((name) => name.startsWith('.'))
        .filter((name) => isDemo(`${posix.join(posix.dirname(path), name)}.ts`))
        .map((name) => `\n  ${path} imports ${name}`),
    );
  if (!found.length) return;
  throw new Error(
    `These files would break without the demo:${found.join('')}\n` +
      "Move what they need out of the demo's folders, or drop the imports.",
  );
}

async function formatted(filepath: string, text: string): Promise<string> {
  if (!(await getFileInfo(filepath)).inferredParser) return text;
  return format(text, { ...(await resolveConfig(filepath, { editorconfig: true })), filepath });
}
