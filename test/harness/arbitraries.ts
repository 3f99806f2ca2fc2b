import fc from 'fast-check';

/** Seeded and quick. FUZZ=N runs N cases from a new seed, which a failure prints. */
export function runs(numRuns: number) {
	return process.env.FUZZ ? { numRuns: Number(process.env.FUZZ) } : { numRuns, seed: 9 };
}

/** Text made of the pieces that a parser tells apart, since random characters would never meet its rules. */
export function soup(pieces: string[], maxLength = 12) {
	const piece = fc.oneof(
		{ weight: 12, arbitrary: fc.constantFrom(...pieces) },
		fc.string({ unit: 'binary', maxLength: 1 }),
	);
	return fc.array(piece, { maxLength, size: 'max' }).map((parts) => parts.join(''));
}
