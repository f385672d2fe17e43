import { join } from 'node:path';
import { Tree } from '@angular-devkit/schematics';
import { SchematicTestRunner } from '@angular-devkit/schematics/testing';
import { ROOT } from '../../folder.fixture.ts';

export const ROUTES = 'src/app/app.routes.ts';

/** A small app of its own, so that the specs hold whatever becomes of the real one. */
export const APP = {
  [ROUTES]: `export const routes = [{ path: 'about' }, { path: '**' }];`,
  'server/app.ts': `api.get('/events', stream).delete('/orders/:id', cancel);`,
  'server/app.spec.ts': `api.get('/books');`,
  'src/app/features/cart/cart-store.ts': '',
};

/** Runs a generator in memory. */
export async function generate(schematic: string, options: object, files: object = {}) {
  const runner = new SchematicTestRunner('local', join(ROOT, 'tools/schematics/collection.json'));
  const warnings: string[] = [];
  runner.logger.subscribe(({ message }) => warnings.push(message));
  const before = Tree.empty();
  for (const [path, text] of Object.entries({ ...APP, ...files })) before.create(path, text);
  const tree = await runner.runSchematic(schematic, options, before);
  const read = (path: string) => tree.readText(`src/app/features/${path}`);
  return { tree, read, warnings };
}
