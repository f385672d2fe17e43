import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { Rule } from 'eslint';
import ts from 'typescript';

/** Calls `visit` with each import and re-export of the file being linted, those of types too. */
export function onImports(visit: (specifier: string, node: Rule.Node) => void): Rule.RuleListener {
  return {
    'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration, TSImportType':
      (node: Rule.Node & { source?: { value?: unknown } | null }) => {
        if (typeof node.source?.value === 'string') visit(node.source.value, node);
      },
  };
}

export function resolveImport(file: string, specifier: string): string {
  const path = resolve(dirname(file), specifier).replace(/\.[jt]s$/, '');
  return existsSync(join(path, 'index.ts')) ? join(path, 'index.ts') : `${path}.ts`;
}

/** The files that a file imports by a relative path. */
export function relativeImports(file: string): string[] {
  if (!existsSync(file)) return [];
  return ts
    .preProcessFile(readFileSync(file, 'utf8'))
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName }) => resolveImport(file, fileName));
}
