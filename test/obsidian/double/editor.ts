import { StateField } from '@codemirror/state';
import { EditorView } from '@codemirror/view';

let opening = { isLivePreview: true, file: null };

export const editorLivePreviewField = StateField.define({
	create: () => opening.isLivePreview,
	update: (value) => value,
});
export const editorInfoField = StateField.define({
	create: () => ({ file: opening.file }),
	update: (value) => value,
});

/** Real CodeMirror, with what plugins have registered, as the editor of the open note. */
export function openEditor(app, parent: HTMLElement, doc: string, isLivePreview: boolean) {
	opening = { isLivePreview, file: app.workspace.getActiveFile() };
	parent.empty();
	const extensions = [
		editorLivePreviewField,
		editorInfoField,
		EditorView.lineWrapping,
		...app.workspace.editorExtensions,
	];
	const view = (window.editor = new EditorView({
		parent,
		doc,
		extensions,
		selection: { anchor: doc.trimEnd().length },
	}));
	app.workspace.activeEditor = {
		editor: { replaceSelection: (text: string) => view.dispatch(view.state.replaceSelection(text)) },
	};
	view.focus();
}

export async function loadPrism() {
	window.Prism ??= { manual: true };
	await import('prismjs');
	await import('prismjs/components/prism-typescript');
	await import('prismjs/components/prism-python');
	return window.Prism;
}
