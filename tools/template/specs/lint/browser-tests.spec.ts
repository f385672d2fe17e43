import assert from 'node:assert/strict';
import { it } from 'node:test';
import { ESLint } from 'eslint';
import { ROOT } from '../../folder.fixture.ts';

for (const filePath of ['e2e/a.spec.ts', 'e2e/support/a.ts', 'tools/a.e2e.mjs']) {
  it(`lint refuses a field's fill(), but not an array's, in ${filePath}`, async () => {
    const code = `export default (page) => [\nArray(3).fill(0),\npage.getByLabel('A').fill('a')];`;
    const [{ messages }] = await new ESLint({ cwd: ROOT }).lintText(code, { filePath });
    const refused = messages.filter(({ ruleId }) => ruleId === 'no-restricted-syntax');
    assert.deepEqual(
      refused.map(({ line }) => line),
      [3],
    );
  });
}
