// Runs the model-based specs at length: `npm run test:models -- [runs] [seed]`.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const [runs = '100000', seed = '1'] = process.argv.slice(2);
if (![runs, seed].every((text) => /^[1-9]\d*$/.test(text))) {
  console.error(`Runs and seed must be whole numbers above 0, not "${runs}" and "${seed}".`);
  process.exit(1);
}

console.log(`Running each model ${runs} times, from seed ${seed}.`);
const ng = fileURLToPath(import.meta.resolve('@angular/cli/bin/ng.js'));
const { status } = spawnSync(
  process.execPath,
  [ng, 'test', '--watch=false', '--configuration=kit', '--include', 'src/state/models'],
  { stdio: 'inherit', env: { ...process.env, MODEL_RUNS: runs, MODEL_SEED: seed } },
);
process.exit(status ?? 1);
