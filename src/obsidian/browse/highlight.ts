import { RangeSetBuilder } from '@codemirror/state';
import {
	Decoration,
	type DecorationSet,
	type EditorView,
	ViewPlugin,
	type ViewUpdate,
} from '@codemirror/view';
import { memoize } from '../../base/memoize';
import type { SourceText } from '../../api/types';

type Token = string | { type: string; length: number };

/** As much of Obsidian's Prism as is used. */
export interface Prism {
	languages: Record<string, object | undefined>;
	tokenize(text: string, grammar: object): Token[];
}

const GRAMMARS: Record<string, string> = {
	shell: 'bash',
	template: 'markup',
	vue: 'markup',
	svelte: 'markup',
	astro: 'markup',
};
/** In lines. From further above, highlighting would hold up scrolling. */
const MAX_LEAD = 300;
const MAX_CHARACTERS = 60_000;

/** Highlights only what is in view, starting where a symbol does, which is in no comment or string. */
export function highlighting(prism: Prism, { language, starts }: SourceText) {
	const grammar = prism.languages[GRAMMARS[language] ?? language];
	const marks = memoize((type) => Decoration.mark({ class: `token ${type}` }));
	const tokensIn = ({ state: { doc }, viewport }: EditorView): DecorationSet => {
		const builder = new RangeSetBuilder<Decoration>();
		const top = doc.lineAt(viewport.from).number;
		const start = starts.findLast((line) => line <= top) ?? 1;
		let at = doc.line(top - start > MAX_LEAD ? top : start).from;
		const end = doc.line(Math.min(doc.lines, doc.lineAt(viewport.to).number + MAX_LEAD / 3)).to;
		for (const token of grammar
			? prism.tokenize(doc.sliceString(at, Math.min(end, at + MAX_CHARACTERS)), grammar)
			: []) {
			if (typeof token !== 'string' && token.length > 0)
				builder.add(at, at + token.length, marks(token.type));
			at += token.length;
		}
		return builder.finish();
	};
	return ViewPlugin.define(
		(view) => ({
			tokens: tokensIn(view),
			update({ viewportChanged }: ViewUpdate) {
				if (viewportChanged) this.tokens = tokensIn(view);
			},
		}),
		{ decorations: ({ tokens }) => tokens },
	);
}
