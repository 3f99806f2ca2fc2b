import { search, searchKeymap } from '@codemirror/search';
import { EditorState } from '@codemirror/state';
import { EditorView, highlightActiveLine, hoverTooltip, keymap, lineNumbers } from '@codemirror/view';
import { counted } from '../../base/plural';
import type { Definition, SourceText } from '../../api/types';
import { type Prism, highlighting } from './highlight';

interface EditorActions {
	definitions(line: number, word: string): Promise<Definition[]>;
	goTo(definitions: Definition[]): void;
	onCursor(line: number): void;
}

/** Read-only, but with a cursor, so that the keyboard reaches every name. */
export function sourceState(file: SourceText, prism: Prism, actions: EditorActions): EditorState {
	const definitionsAt = async ({ state }: EditorView, position: number) => {
		const word = state.wordAt(position);
		const { number } = state.doc.lineAt(position);
		return { word, found: word ? await actions.definitions(number, state.sliceDoc(word.from, word.to)) : [] };
	};
	const follow = (view: EditorView) => {
		void definitionsAt(view, view.state.selection.main.head).then(({ found }) => actions.goTo(found));
		return true;
	};
	return EditorState.create({
		doc: file.text,
		extensions: [
			EditorState.readOnly.of(true),
			EditorView.contentAttributes.of({ 'aria-label': file.path, tabindex: '0' }),
			lineNumbers(),
			highlightActiveLine(),
			highlighting(prism, file),
			search({ top: true }),
			keymap.of([{ key: 'Enter', run: follow }, { key: 'F12', run: follow }, ...searchKeymap]),
			EditorView.domEventHandlers({
				click(event, view) {
					const { empty, head } = view.state.selection.main;
					// A click beyond the end of a line also puts the cursor at a word.
					const isOnWord =
						Math.abs((view.coordsAtPos(head)?.left ?? 0) - event.clientX) <= view.defaultCharacterWidth;
					if (empty && isOnWord) follow(view);
				},
			}),
			hoverTooltip(async (view, position) => {
				const { word, found } = await definitionsAt(view, position);
				return word && found.length > 0
					? { pos: word.from, end: word.to, above: true, create: () => ({ dom: tooltipOf(found) }) }
					: null;
			}),
			EditorView.updateListener.of(({ selectionSet, state }) => {
				if (selectionSet) actions.onCursor(state.doc.lineAt(state.selection.main.head).number);
			}),
		],
	});
}

function tooltipOf([first, ...others]: Definition[]): HTMLElement {
	const tooltip = createDiv({ cls: 'codebase-wiki-tooltip', attr: { role: 'tooltip' } });
	tooltip.createEl('code', { text: first?.signature || first?.path });
	if (first?.sentence) tooltip.createDiv({ text: first.sentence });
	tooltip.createDiv({
		cls: 'codebase-wiki-hint',
		text: `${first?.path}:${first?.line}${others.length > 0 ? `, or ${counted(others.length, 'other')}` : ''}`,
	});
	return tooltip;
}

export function showLine(view: EditorView, line: number): void {
	const { doc } = view.state;
	const { from, text } = doc.line(Math.max(1, Math.min(line, doc.lines)));
	view.dispatch({
		selection: { anchor: from + Math.max(0, text.search(/\S/)) },
		effects: EditorView.scrollIntoView(from, { y: 'start', yMargin: 80 }),
	});
}
