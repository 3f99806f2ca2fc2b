import { StateField } from '@codemirror/state';
import { EditorView } from '@codemirror/view';

let startsInLivePreview = true;

export const editorLivePreviewField = StateField.define({
	create: () => startsInLivePreview,
	update: (value) => value,
});

/** Real CodeMirror, with what plugins have registered. */
export function openEditor(app, parent: HTMLElement, doc: string, isLivePreview: boolean) {
	startsInLivePreview = isLivePreview;
	parent.empty();
	const extensions = [editorLivePreviewField, EditorView.lineWrapping, ...app.workspace.editorExtensions];
	window.editor = new EditorView({ parent, doc, extensions, selection: { anchor: doc.trimEnd().length } });
	window.editor.focus();
}
