/** A block of thought may be cut off before its end, and its opening tag may have been part of the prompt. */
export function withoutThinking(text: string): string {
	return text
		.replace(/<(think|thinking|reasoning)>[^]*?(<\/\1>|$)/gi, '')
		.replace(/^[^]*<\/(think|thinking|reasoning)>/i, '');
}
