export const NO_FINDINGS =
	'This wiki has no findings. Failing tests come from running the tests, and gaps and open questions from a run with a model.';
