import { readCaption, readSourceLine } from '../../api/options';
import type { WikiPlugin } from '../settings';
import { wikiAround } from '../wiki-folders';

/** The button is drawn and never written, since a path on this device belongs in no note. */
export function addQuoteButtons(plugin: WikiPlugin): void {
	plugin.registerMarkdownPostProcessor((section, { sourcePath }) => {
		const wiki = wikiAround(plugin.app.vault.getFileByPath(sourcePath), plugin.settings);
		if (!wiki) return;
		for (const caption of Array.from(section.querySelectorAll('p'))) {
			const isCaption = ['A', 'CODE'].includes(caption.firstChild?.nodeName ?? '');
			const quoted = isCaption && (readSourceLine(caption.textContent) ?? readCaption(caption.textContent));
			if (!quoted) continue;
			const button = caption.createEl('button', { cls: 'codebase-wiki-open', text: 'Open in editor' });
			button.addEventListener('click', () => {
				void import('../open-source').then(({ openInEditor }) => openInEditor(plugin, wiki, quoted));
			});
		}
	});
}
