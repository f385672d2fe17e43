// Compiles the manual's TypeScript samples, templates included, and checks its links.
//
// The samples under one heading form one file. A sample that opens with `// src/…` is that file.
// Imports from Angular, RxJS and the kit are added, and doc-samples.fixture.ts stands in for the app.
import { globSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { formatDiagnostics, performCompilation, readConfiguration } from '@angular/compiler-cli';
import ts from 'typescript';
import { anchor, brokenLinks } from './links.mjs';

const root = join(import.meta.dirname, '..', '..', '..');
const out = join(root, 'out-tsc', 'docs');
const pages = globSync(['README.md', 'docs/*.md'], { cwd: root });
const read = (file) => readFileSync(join(root, file), 'utf8').replaceAll('\r\n', '\n');

const LIBRARIES = ['@state', '@state/testing', '#app', 'rxjs', '@angular/core']
  .concat(['core/rxjs-interop', 'core/testing', 'common/http'].map((name) => `@angular/${name}`))
  .concat(['router', 'forms/signals'].map((name) => `@angular/${name}`));

function write(file, text) {
  mkdirSync(dirname(join(out, file)), { recursive: true });
  writeFileSync(join(out, file), text);
  return join(out, file);
}

/** For each name that a sample may use, the library that exports it. */
function exporters(options) {
  const entry = write('libraries.ts', LIBRARIES.map((name) => `import '${name}';`).join('\n'));
  const program = ts.createProgram([entry], options);
  const checker = program.getTypeChecker();
  const found = program.getSourceFile(entry).statements.flatMap(({ moduleSpecifier }) => {
    const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(moduleSpecifier));
    return symbols.map(({ name }) => [name, moduleSpecifier.text]);
  });
  return new Map(found.reverse());
}

function withImports(code, libraries) {
  if (/^import /m.test(code)) return code;
  const declared = (name) =>
    code.match(`(?:^|\n)(export |declare )?(const|class|interface) ${name}\\b`);
  const imports = [...new Set(code.match(/[\w$]+/g))]
    .filter((name) => libraries.has(name) && !declared(name))
    .map((name) => `import { ${name} } from '${libraries.get(name)}';`);
  return `${imports.join(' ')} export {};\n${code}`;
}

function samplesOf(page) {
  const files = new Map();
  let heading = '';
  for (const [, title, language, code] of read(page).matchAll(
    /^#+ ([^\n]*)|^```(\w*)\n(.*?)^```/gms,
  )) {
    heading = title ?? heading;
    if (language !== 'ts') continue;
    const file = code.match(/^\/\/ (src\/\S+\.ts)\n/)?.[1] ?? `${anchor(heading)}.ts`;
    files.set(join(page, file), (files.get(join(page, file)) ?? '') + code);
  }
  return [...files];
}

rmSync(out, { recursive: true, force: true });
const { options } = readConfiguration(join(root, 'tsconfig.json'));
Object.assign(options, {
  noEmit: true,
  types: ['jasmine'],
  paths: { ...options.paths, '#app': ['./tools/template/checks/doc-samples.fixture.ts'] },
  // A sample's relative imports reach the real app too.
  rootDirs: [root, ...pages.map((page) => join(out, page))],
});
const libraries = exporters(options);
const rootNames = pages
  .flatMap(samplesOf)
  .map(([file, code]) => write(file, withImports(code, libraries)));
const { diagnostics } = performCompilation({ rootNames, options });
const faults = pages.flatMap((page) => brokenLinks(root, page));
if (diagnostics.length) faults.push(formatDiagnostics(diagnostics));

console.log(faults.join('\n') || `${rootNames.length} samples compile, in ${relative(root, out)}.`);
process.exitCode = faults.length ? 1 : 0;
