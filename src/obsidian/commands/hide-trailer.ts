import { EditorState, StateField, type Text } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView } from '@codemirror/view';
import { editorLivePreviewField, type Plugin } from 'obsidian';
import { TRAILER } from '../../base/trailer-syntax';

const HIDDEN = Decoration.replace({});

function trailersIn(doc: Text): DecorationSet {
	const found = [...doc.toString().matchAll(TRAILER)];
	return Decoration.set(found.map(({ index, 0: { length } }) => HIDDEN.range(index, index + length)));
}

/** Live Preview shows comments, and the one that ends a note is for the plugin alone. Source mode still has it. */
export function hideTrailer(plugin: Plugin): void {
	const trailers = StateField.define({
		create: ({ doc }) => trailersIn(doc),
		update: (known, { docChanged, newDoc }) => (docChanged ? trailersIn(newDoc) : known),
	});
	const hiddenIn = (state: EditorState) =>
		state.field(editorLivePreviewField, false) ? state.field(trailers) : Decoration.none;
	plugin.registerEditorExtension([
		trailers,
		EditorView.decorations.compute([trailers, editorLivePreviewField], hiddenIn),
		EditorView.atomicRanges.of(({ state }) => hiddenIn(state)),
		// One backspace too many would delete it unseen, and the note would no longer be refreshed.
		EditorState.changeFilter.of((change) => {
			if (!change.isUserEvent('delete') && !change.isUserEvent('input')) return true;
			const kept: number[] = [];
			hiddenIn(change.startState).between(
				0,
				change.startState.doc.length,
				(from, to) => void kept.push(from, to),
			);
			return kept;
		}),
	]);
}
