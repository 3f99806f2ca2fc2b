// How the note and both fronts put test results into words.

export const RUNS_CODE =
	"This runs the repository's own code on this device, with your rights. Go on only if you trust it. It gets none of Codebase Wiki's keys.";
