import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { brokenImports } from './imports.mjs';
import { merge, withChanges } from './merge.mjs';

type Files = Record<string, string>;

/** Nine lines that no other name shares, with some of them replaced. */
const text = (name: string, edits: Record<number, string> = {}) =>
  Array.from({ length: 9 }, (_, line) => `${edits[line] ?? `${name}${line} `.repeat(8)}\n`).join(
    '',
  );

function merged(base: Files, ours: Files, theirs: Files, isFree = (path: string) => !!path) {
  const [b, o, t] = [base, ours, theirs].map((files) => new Map(Object.entries(files)));
  const sides = { base: b, ours: o, theirs: t };
  const result = merge(sides, isFree);
  return {
    files: Object.fromEntries(withChanges(o, result.changes)) as Files,
    told: result.changes.map(({ kind, path }) => `${kind} ${path}`),
    imports: brokenImports(sides, result).map(({ path, why }) => `${path}: ${why}`),
  };
}

describe('merging files', () => {
  it('adds, updates and deletes what the user never touched, and leaves their own files', () => {
    const base = { a: text('a'), b: text('b') };
    const theirs = { a: text('a', { 1: 'new' }), c: text('c') };
    const { files, told } = merged(base, { ...base, mine: 'x' }, theirs);
    assert.deepEqual(files, { ...theirs, mine: 'x' });
    assert.deepEqual(told, ['updated a', 'deleted b', 'added c']);
  });

  it('keeps both changes to a file', () => {
    const { files, told } = merged(
      { a: text('a') },
      { a: text('a', { 1: 'mine' }) },
      { a: text('a', { 7: 'new' }) },
    );
    assert.deepEqual(files, { a: text('a', { 1: 'mine', 7: 'new' }) });
    assert.deepEqual(told, ['merged a']);
  });

  it('marks two changes to one line, with what the line was', () => {
    const { files, told } = merged({ a: 'old\n' }, { a: 'mine\n' }, { a: 'new\n' });
    assert.equal(
      files['a'],
      '<<<<<<< yours\nmine\n||||||| old template\nold\n=======\nnew\n>>>>>>> new template\n',
    );
    assert.deepEqual(told, ['conflict a']);
  });

  it("keeps the user's README rather than marking it", () => {
    const [base, ours, theirs] = ['old\n', 'mine\n', 'new\n'].map((t) => ({ 'README.md': t }));
    assert.deepEqual(merged(base, ours, theirs).files, ours);
  });

  it('keeps and lists a changed file that the template has dropped', () => {
    const { files, told } = merged({ a: 'old\n' }, { a: 'mine\n' }, {});
    assert.deepEqual([files, told], [{ a: 'mine\n' }, ['conflict a']]);
  });

  it('takes a new binary file, unless the user has replaced it', () => {
    const { files, told } = merged(
      { a: '\0old', b: '\0old' },
      { a: '\0old', b: '\0mine', c: '\0mine' },
      { a: '\0new', b: '\0new', c: '\0new' },
    );
    assert.deepEqual(files, { a: '\0new', b: '\0mine', c: '\0mine' });
    assert.deepEqual(told, ['updated a', 'conflict b', 'conflict c']);
  });
});

describe('what the user deleted', () => {
  it('stays away, though the template changes it or moves it', () => {
    const base = { 'src/a': text('a'), 'src/b': text('b'), 'src/c': 'c' };
    const theirs = { 'src/a': text('a', { 1: 'new' }), 'src/new/b': text('b'), 'src/c': 'c' };
    assert.deepEqual(merged(base, { 'src/c': 'c' }, theirs).files, { 'src/c': 'c' });
  });

  it('gets no new files, if it was a whole folder', () => {
    const theirs = { 'server/a': 'a', 'server/routes/b': 'b' };
    const { files, told } = merged({ 'server/a': 'a' }, {}, theirs);
    assert.deepEqual([files, told], [{}, ['skipped server/routes/b']]);
  });

  it('gets no file that moves into it, and that file is kept', () => {
    const base = { 'docs/a': text('a'), 'notes/b': text('b') };
    const ours = { 'notes/b': text('b', { 1: 'mine' }) };
    const { files, told } = merged(base, ours, { 'docs/a': text('a'), 'docs/b': text('b') });
    assert.deepEqual([files, told], [ours, ['conflict notes/b']]);
  });

  it('is named, if the new template imports it', () => {
    const theirs = { 'a.ts': 'a', 'b.ts': "import './a';" };
    assert.match(
      merged({ 'a.ts': 'a' }, {}, theirs).imports.join(),
      /b\.ts: .*you deleted.* a\.ts/,
    );
  });
});

describe('a moved file', () => {
  const [from, to] = ['src/state/core/a.ts', 'src/state/values/a.ts'];
  const base = { [from]: text('a') };
  const ours = { [from]: text('a', { 1: 'mine' }) };
  const kin = { 4: text('a').split('\n')[4] };

  it("takes the user's change along, under a new name too", () => {
    const { files } = merged(base, ours, { 'src/b.ts': text('a', { 7: 'new' }) });
    assert.deepEqual(files, { 'src/b.ts': text('a', { 1: 'mine', 7: 'new' }) });
  });

  it('is known by its name once it has been rewritten, and shows the change as a conflict', () => {
    const { files, told } = merged(base, ours, { [to]: text('rewritten', kin) });
    assert.deepEqual([Object.keys(files), told], [[to], [`conflict ${to}`]]);
    assert.match(files[to], /^mine$/m);
  });

  it('is not mistaken for a new file that has only its name', () => {
    const theirs = { [to]: text('unrelated') };
    assert.deepEqual(merged(base, ours, theirs).files, { ...ours, ...theirs });
  });

  it('stays, as a conflict, if two new files have its name', () => {
    const theirs = { [to]: text('b', kin), 'src/state/store/a.ts': text('c', kin) };
    const { files, told } = merged(base, ours, theirs);
    assert.deepEqual(files, { ...ours, ...theirs });
    assert.ok(told.includes(`conflict ${from}`));
  });

  it("never replaces a file of the user's", () => {
    const { files, told } = merged(base, { ...ours, [to]: 'own\n' }, { [to]: text('a') });
    assert.equal(files[from], ours[from]);
    assert.match(files[to], /^own$/m);
    assert.deepEqual(told, [`conflict ${from}`, `conflict ${to}`]);
  });

  it("gets the template's change where the user moved it", () => {
    const { files } = merged(base, { 'lib/a.ts': ours[from] }, { [from]: text('a', { 7: 'new' }) });
    assert.deepEqual(files, { 'lib/a.ts': text('a', { 1: 'mine', 7: 'new' }) });
  });

  it('is left alone if the user moved it into a feature', () => {
    const mine = { 'src/app/features/books/a.ts': text('a') };
    assert.deepEqual(merged(base, mine, { [from]: text('a', { 7: 'new' }) }).files, mine);
  });

  it('is named with its new place for each import of it, and the importer is left alone', () => {
    const feature = 'src/app/features/books/b.ts';
    const code =
      "import '../../../state/core/a';\nimport { x } from '@state/core/a';\nimport 'rxjs';";
    const { files, imports } = merged(base, { ...base, [feature]: code }, { [to]: text('a') });
    assert.equal(files[feature], code);
    assert.deepEqual(imports, [
      `${feature}: It imports '../../../state/core/a', which is now '../../../state/values/a'.`,
      `${feature}: It imports '@state/core/a', which is now '../../../state/values/a'.`,
    ]);
  });

  it("is told that it no longer lies beside the user's file that it imports", () => {
    const mine = { [from]: text('a', { 0: "import './own';" }), 'src/state/core/own.ts': '' };
    assert.deepEqual(merged(base, mine, { [to]: text('a') }).imports, [
      `${to}: It imports './own', which is now '../core/own'.`,
    ]);
  });
});

describe('a new file of the template', () => {
  it('goes where the user moved its folder', () => {
    const { files } = merged(
      { 'src/state/a.ts': text('a'), 'src/main.ts': '' },
      { 'libs/kit/a.ts': text('a'), 'src/main.ts': '' },
      { 'src/state/values/a.ts': text('a'), 'src/state/b.ts': 'b', 'src/main.ts': '' },
    );
    assert.deepEqual(files, {
      'libs/kit/values/a.ts': text('a'),
      'libs/kit/b.ts': 'b',
      'src/main.ts': '',
    });
  });

  it("is marked up with the user's file of the same name", () => {
    const { files, told } = merged({}, { a: 'mine\n' }, { a: 'new\n' });
    assert.equal(files['a'], '<<<<<<< yours\nmine\n=======\nnew\n>>>>>>> new template\n');
    assert.deepEqual(told, ['conflict a']);
  });

  it("stays out of the user's feature", () => {
    const ours = { 'src/app/features/notes/a.ts': 'mine\n' };
    const theirs = { 'src/app/features/notes/a.ts': 'new\n', 'src/app/features/notes/b.ts': 'b' };
    const { files, told } = merged({}, ours, theirs);
    assert.deepEqual(files, ours);
    assert.deepEqual(
      told,
      Object.keys(theirs).map((path) => `conflict ${path}`),
    );
  });

  it('is left out where something is in the way', () => {
    const { files, told } = merged({}, {}, { a: 'new' }, () => false);
    assert.deepEqual([files, told], [{}, ['conflict a']]);
  });
});

describe('merging package.json', () => {
  function manifests(base: object, ours: object, theirs: object, own: Files = {}) {
    const file = (json: object) => ({ 'package.json': `${JSON.stringify(json, null, 2)}\n` });
    return merged(file(base), { ...file(ours), ...own }, file(theirs)).files['package.json'];
  }
  const dependencies = (base: Files, ours: Files, theirs: Files, own?: Files) =>
    JSON.parse(
      manifests({ dependencies: base }, { dependencies: ours }, { dependencies: theirs }, own),
    ).dependencies;

  it('keeps neighbouring changes, in order, and what the user uninstalled stays out', () => {
    const result = dependencies(
      { a: '1', gone: '1' },
      { a: '1', b: '1' },
      { a: '2', c: '1', gone: '2' },
    );
    assert.deepEqual(Object.entries(result), Object.entries({ a: '2', b: '1', c: '1' }));
  });

  it('takes the higher range where both raised one, if it fits', () => {
    assert.deepEqual(
      dependencies(
        { a: '^1.0.0', b: '^1.0.0' },
        { a: '^1.10.0', b: '^1.1.0' },
        { a: '^1.9.0', b: '^1.2.0' },
      ),
      { a: '^1.10.0', b: '^1.2.0' },
    );
  });

  for (const range of ['1.0.0', '~1.0.1', '^0.9.0', 'github:me/fork']) {
    it(`marks a raise that the user's ${range} rules out`, () => {
      const [base, ours, theirs] = ['^1.0.0', range, '^1.2.0'].map((a) => ({
        dependencies: { a },
      }));
      assert.match(manifests(base, ours, theirs), /^<{7} yours/m);
    });
  }

  it("drops a package that the template dropped, unless the user's code needs it", () => {
    const both = { used: '1', unused: '1' };
    const own = { 'src/a.ts': "import { x } from 'used/part';" };
    assert.deepEqual(dependencies(both, both, {}, own), { used: '1' });
  });

  it('does not list a package twice', () => {
    const ours = { dependencies: { a: '1' }, devDependencies: {} };
    const result = manifests({ devDependencies: {} }, ours, { devDependencies: { a: '2' } });
    assert.deepEqual(JSON.parse(result), ours);
  });

  it("leaves the app's name and version", () => {
    const base = { name: 'a', version: '1' };
    assert.deepEqual(JSON.parse(manifests(base, base, { name: 'b', version: '2' })), base);
  });

  it('marks only the key that both changed', () => {
    const result = manifests(
      { scripts: { a: 'old', b: 'old', c: 'old' } },
      { scripts: { a: 'mine', b: 'mine', c: 'old' } },
      { scripts: { a: 'old', b: 'new', c: 'new' } },
    );
    assert.match(
      result,
      /"a": "mine",\n<{7} yours\n +"b": "mine",\n[^]*\n +"b": "new",\n>{7}.*\n +"c": "new"/,
    );
  });
});
