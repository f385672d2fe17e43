export { everyOrder, type EveryOrderOptions, type EveryOrderReport } from './every-order';
export { marbles, type MarbleHelpers } from './marbles';
export { probe, type Probe } from './probe';
export { provideStateTesting } from './provide-state-testing';
export { record, type Recording } from './record';
export { respond, type ResponseOptions } from './respond';
export type { Scenario } from './schedule';
export { TestFeed } from './test-feed';
export { TestStorage } from './test-storage';
