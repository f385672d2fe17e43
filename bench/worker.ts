// One entrant on one job, in a process of its own: libraries that share a process also share RxJS's
// optimised code and the garbage collector, and slow each other down. With no job, it lists them.

// The peers' services are published half compiled. This finishes them, at start-up only.
import '@angular/compiler';
import { JOBS } from './jobs';

const [job, entrant, column] = process.argv.slice(2);
const measure = job ? JOBS[job].prepare(entrant, column) : () => JOBS;

process.on('message', async () => process.send?.(await measure()));
// Caches leave timers running.
process.on('disconnect', () => process.exit());
process.send?.('ready');
