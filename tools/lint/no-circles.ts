import { relative } from 'node:path';
import type { Rule } from 'eslint';
import { onImports, relativeImports, resolveImport } from './imports.ts';

/** Refuses files that import each other in a circle, even if only for types. */
export const noCircles: Rule.RuleModule = {
  meta: {
    type: 'problem',
    schema: [],
    messages: {
      circle:
        'These import each other in a circle: {{circle}}. Move what they share to a file of its own.',
    },
  },
  create: (context) => {
    const file = context.physicalFilename;
    const searched = new Set<string>();

    /** The files that lead from `start` back to the linted one, if any do. */
    const wayBack = (start: string): string[] | undefined => {
      if (start === file) return [file];
      if (searched.has(start)) return undefined;
      searched.add(start);
      for (const next of relativeImports(start)) {
        const rest = wayBack(next);
        if (rest) return [start, ...rest];
      }
      return undefined;
    };

    return onImports((specifier, node) => {
      const way = specifier.startsWith('.') && wayBack(resolveImport(file, specifier));
      if (!way) return;
      const circle = [file, ...way].map((path) => relative(context.cwd, path)).join(' → ');
      context.report({ node, messageId: 'circle', data: { circle } });
    });
  },
};
