// How the note and both fronts put test results into words.

export const RUNS_CODE =
	"This runs the repository's own code on this device, with your permissions. Continue only if you trust it. It does not get your Codebase Wiki keys.";
