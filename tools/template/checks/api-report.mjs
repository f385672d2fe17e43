// Compares the kit's public types with the committed report, so that no change to them goes unseen.
// `npm run api -- --update` accepts a change.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

const kit = join(import.meta.dirname, '..', '..', '..', 'src', 'state');
const reportFile = join(import.meta.dirname, 'api-report.txt');
const ENTRY_POINTS = { '@state': 'index.ts', '@state/testing': 'testing/index.ts' };

const program = ts.createProgram(
  Object.values(ENTRY_POINTS).map((file) => join(kit, file)),
  {
    strict: true,
    skipLibCheck: true,
    module: ts.ModuleKind.Preserve,
    types: ['jasmine'],
    declaration: true,
    emitDeclarationOnly: true,
    stripInternal: true,
    removeComments: true,
    newLine: ts.NewLineKind.LineFeed,
  },
);

/** What the compiler says of each top-level name in the kit. */
const declarations = new Map();
program.emit(undefined, (file, text) => {
  for (const statement of ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true)
    .statements) {
    const name = (statement.name ?? statement.declarationList?.declarations[0].name)?.text;
    const declaration = statement.getText().replace(/^(export )?(declare )?|\n\s*#?private.*/g, '');
    if (name) declarations.set(name, [...(declarations.get(name) ?? []), declaration]);
  }
});

const checker = program.getTypeChecker();
const sections = Object.entries(ENTRY_POINTS).map(([title, file]) => {
  const module = checker.getSymbolAtLocation(program.getSourceFile(join(kit, file)));
  return [title, checker.getExportsOfModule(module).map(({ name }) => name)];
});

const exported = sections.flatMap(([, names]) => names);
const reached = new Set(exported);
for (const name of reached) {
  for (const type of `${declarations.get(name)}`.match(/\b[A-Z]\w+/g) ?? []) {
    if (declarations.has(type)) reached.add(type);
  }
}
sections.push(['Used by these, but not exported', [...reached].slice(exported.length)]);

const lines = sections.flatMap(([title, names]) => [
  `// ${title}`,
  ...names.sort().flatMap((name) => declarations.get(name)),
]);
const report = `${lines.join('\n\n')}\n`;

if (process.argv.includes('--update')) writeFileSync(reportFile, report);
const committed = readFileSync(reportFile, 'utf8').replaceAll('\r\n', '\n');
if (committed === report) {
  console.log(`The public API matches its report: ${exported.length} exports.`);
} else {
  const only = (text, other) => text.split('\n\n').filter((part) => !other.includes(part));
  console.error(`The report has:\n${only(committed, report).join('\n')}\n`);
  console.error(`The kit has:\n${only(report, committed).join('\n')}\n`);
  console.error('If no existing caller breaks, run `npm run api -- --update`.');
  process.exitCode = 1;
}
