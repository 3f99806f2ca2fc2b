const MAX_DEPTH = 5;
const MAX_LENGTH = 2000;

/** Text with its variables filled in, or undefined if one is unknown. `reference` captures a variable's name. */
export function expand(
	text: string | undefined,
	reference: RegExp,
	valueOf: (name: string) => string | undefined,
): string | undefined {
	for (let depth = 0; text !== undefined && depth < MAX_DEPTH && text.length < MAX_LENGTH; depth++) {
		if (text.search(reference) < 0) return text;
		text = text.replace(reference, (whole, name: string) => valueOf(name)?.slice(0, MAX_LENGTH) ?? whole);
	}
	return undefined;
}
