/** How far what we found agrees with the truth, in per cent, and where it does not. */
export function agreement(ours: Set<string>, truth: Set<string>) {
	const wrong = [...ours].filter((item) => !truth.has(item));
	const missed = [...truth].filter((item) => !ours.has(item));
	return {
		total: truth.size,
		precision: 100 * (1 - wrong.length / ours.size),
		recall: 100 * (1 - missed.length / truth.size),
		wrong,
		missed,
	};
}
