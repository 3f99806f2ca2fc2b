/** Pieces of the kind that a byte-pair tokenizer makes. A single space joins the piece after it. */
const PIECE = /[A-Z]?[a-z]{1,8}|[A-Z]{1,3}|\d{1,3}|\s{2,}|[\n\t]|[!-/:-@[-`{-~]{1,2}|\S/gu;

/** The stand-in's own rule, which shares nothing with the estimate that it is used to judge. */
export function countTokens(text) {
	return text.match(PIECE)?.length ?? 0;
}
