import { SOURCE_VIEW } from '../commands/lazy-view';
import type { WikiPlugin } from '../settings';
import { type CodePosition, openWikisOf } from './open-wikis';

/** What the source view shows. With `stop`, it is that stop of the tour. */
export type SourceState = CodePosition & { stop?: number };

/** There is one source view, beside the note, so that back and forward lead through all that was opened. */
export async function openCode({ app: { workspace } }: WikiPlugin, state: SourceState): Promise<void> {
	const leaf = workspace.getLeavesOfType(SOURCE_VIEW)[0] ?? workspace.getLeaf('split');
	await leaf.setViewState({ type: SOURCE_VIEW, state: { ...state }, active: true });
	await workspace.revealLeaf(leaf);
}

/** `text` is such as `cart.ts:12` or `Cart.add`, and `note` is the one that it is about. */
export function openText(plugin: WikiPlugin, wiki: string, text: string, note?: string): Promise<void> {
	return openWikisOf(plugin).use(wiki, async (opened) =>
		openCode(plugin, { wiki, ...(await opened.locate(text, note)) }),
	);
}
