/** What the parser sees in place of text that is hidden from it: the same length and the same lines. */
export function blank(text: string): string {
	return text.replace(/[^\n]/g, ' ');
}
