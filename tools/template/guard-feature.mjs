import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Makes the two edits by which `ng generate auth` tells its user to guard a feature. */
export function guardFeature(app, name) {
  for (const [file, before, after] of [
    ['src/app/app.routes.ts', '{ signedOut }', '{ signedIn, signedOut }'],
    ['src/app/app.routes.ts', `path: '${name}',`, `path: '${name}',\n    canMatch: [signedIn],`],
    ['server/auth/routes.ts', 'string[] = []', `string[] = ['${name}']`],
  ]) {
    const text = readFileSync(join(app, file), 'utf8');
    assert.ok(text.includes(before), `${file} lacks "${before}".`);
    writeFileSync(join(app, file), text.replace(before, after));
  }
}
