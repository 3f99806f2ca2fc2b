import { applyFixes } from 'markdownlint';
import { lint } from 'markdownlint/sync';
import { format } from 'prettier';
import type { TestVault } from './vault';

/** The real tools, as people run them over a vault. */
export const FORMATTERS = {
	prettier: (text: string) => format(text, { parser: 'markdown' }),
	'prettier --prose-wrap always': (text: string) => format(text, { parser: 'markdown', proseWrap: 'always' }),
	'markdownlint --fix': async (text: string) => applyFixes(text, lint({ strings: { text } }).text),
};

/** Gives the paths that it changed. */
export async function formatVault(vault: TestVault, formatter: keyof typeof FORMATTERS): Promise<string[]> {
	const changed: string[] = [];
	for (const [path, text] of Object.entries(vault.notes())) {
		const formatted = path.endsWith('.md') ? await FORMATTERS[formatter](text) : text;
		if (formatted === text) continue;
		vault.write(path, formatted);
		changed.push(path);
	}
	return changed;
}
