import { blank } from '../../syntax/blank';

const DIRECTIVE = /^\s*#\s*(if|elif|else|endif|pragma|nullable|region|endregion)\b\s*(false\b)?/;

/**
 * Keeps the first branch of each `#if`, as one build would. Branches often cut through a declaration,
 * and the grammar then loses the rest of the file.
 */
export function withFirstBranches(text: string): string {
	const open: ('kept' | 'awaited' | 'over')[] = [];
	return text.replace(/[^\n]+/g, (line) => {
		const [, directive, isFalse] = DIRECTIVE.exec(line) ?? [];
		if (directive === 'if') open.push(isFalse ? 'awaited' : 'kept');
		else if (directive === 'endif') open.pop();
		else if (directive?.startsWith('el') && open.length > 0)
			open.push(open.pop() === 'awaited' ? 'kept' : 'over');
		return directive || open.some((branch) => branch !== 'kept') ? blank(line) : line;
	});
}
