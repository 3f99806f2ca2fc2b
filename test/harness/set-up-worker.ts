import { tuneV8 } from '../../src/cli/v8-tuning.mts';

// Every core is busy, so V8's optimiser would take its time from the tests.
tuneV8(1);
