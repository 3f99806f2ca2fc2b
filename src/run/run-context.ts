import type { Budget } from '../model/budget';
import type { Throttle } from '../model/throttle';
import type { RunControl } from './control';
import type { ProgressTracker } from './progress-tracker';
import type { RunRequest } from './request';

/** What the wikis of one run share. The `Run` owns it. */
export interface RunContext {
	request: RunRequest;
	control: RunControl;
	tracker: ProgressTracker;
	budget: Budget;
	throttle: Throttle;
}
