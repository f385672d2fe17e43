// Holds docs/from-a-service.md, the code that its spec runs, and the generator to each other.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { format, resolveConfig } from 'prettier';
import { ROOT } from '../folder.fixture.ts';
import { generate } from './schematics/schematics.fixture.ts';

const FOLDER = 'src/manual/from-a-service';
const read = (path: string) => readFileSync(join(ROOT, path), 'utf8').replaceAll('\r\n', '\n');
const page = read('docs/from-a-service.md');
const spec = read(`${FOLDER}/steps.spec.ts`);

function patched(code: string, diff: string) {
  const without = (sign: string) =>
    diff
      .split('\n')
      .filter((line) => !line.startsWith(sign))
      .map((line) => line.slice(1))
      .join('\n');
  assert.ok(code.includes(without('+')), `This does not fit the step before it:\n${diff}`);
  return code.replace(without('+'), () => without('-'));
}

describe('From a hand-written service', () => {
  it('starts from what the generator writes', async () => {
    const generated = await generate('store', { name: 'books', plain: true });
    for (const file of ['books-store.ts', 'books-store.spec.ts']) {
      const filepath = join(ROOT, FOLDER, file);
      const style = { ...(await resolveConfig(filepath)), filepath };
      assert.equal(read(`${FOLDER}/${file}`), await format(generated.read(`books/${file}`), style));
    }
  });

  it('shows each version as the spec runs it', () => {
    const shown: string[] = [];
    for (const [, language, code] of page.matchAll(/^```(ts|diff)\n(.*?)^```/gms)) {
      shown.push(language === 'ts' ? code.replace(/^\/\/.*\n/, '') : patched(shown.at(-1)!, code));
    }
    const run = [...spec.matchAll(/from '\.\/(.*)';/g)].map(([, file]) => `${FOLDER}/${file}.ts`);
    assert.equal(run.length, page.match(/^## Step /gm)!.length + 1);
    assert.deepEqual(shown, run.map(read));
  });

  it('names under each step the faults that the spec sees it remove', () => {
    const named = page
      .split(/^## Step /m)
      .slice(1)
      .map((step) => [...step.matchAll(/^\*\*(.*?)\.\*\*/gm)].map(([, name]) => name));
    const found: string[][] = [];
    for (const [, step, name] of spec.matchAll(/removedBy: (\d+),\s+name: '(.*)'/g)) {
      (found[Number(step) - 1] ??= []).push(name);
    }
    assert.deepEqual(named, found);
  });
});
