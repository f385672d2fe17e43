import { join, relative, sep } from 'node:path';
import type { Rule } from 'eslint';
import { onImports, relativeImports, resolveImport } from './imports.ts';

/** From the bottom up. A folder that is not named here is a part, so a new part needs no entry. */
const LAYERS = [
  ['values'],
  ['stream', 'operators'],
  ['runtime'],
  ['store'],
  ['(the parts)'],
  ['collection', 'outbox'],
  ['testing', 'index.ts'],
];
const PARTS = 4;
const BUILT_ON_PARTS = 5;

const messages = {
  layer:
    '{{from}} cannot import from {{to}}: a folder of the kit imports only from the layers below it. Move what they share down, or let the lower one offer a hook.',
  private:
    '{{from}} is built on what the parts export from index.ts. If it needs more, users do too: export it.',
};

/** Holds the kit to its layers, going by the folders alone. */
export const kitLayers: Rule.RuleModule = {
  meta: { type: 'problem', schema: [], messages },
  create: (context) =>
    onImports((specifier, node) => {
      if (!specifier.startsWith('.')) return;
      const kit = join(context.cwd, 'src', 'state');
      const target = resolveImport(context.physicalFilename, specifier);
      const [from, to] = [context.physicalFilename, target].map(
        (file) => relative(kit, file).split(sep)[0],
      );
      // Leaving the kit is for the rule on boundaries to refuse.
      if (from === to || to === '..') return;

      const data = { from, to };
      if (layerOf(to) >= layerOf(from)) {
        context.report({ node, messageId: 'layer', data });
      } else if (layerOf(from) === BUILT_ON_PARTS && layerOf(to) === PARTS) {
        const isPublic = relativeImports(join(kit, 'index.ts')).includes(target);
        if (!isPublic) context.report({ node, messageId: 'private', data });
      }
    }),
};

function layerOf(folder: string): number {
  const layer = LAYERS.findIndex((folders) => folders.includes(folder));
  return layer < 0 ? PARTS : layer;
}
