// What `require('obsidian')` gives. It holds only what the plugin uses: anything else throws, and is
// to be added here from the official typings.
export { FileSystemAdapter, normalizePath } from './adapter';
export {
	ButtonComponent,
	DropdownComponent,
	ProgressBarComponent,
	Setting,
	TextAreaComponent,
	TextComponent,
} from './components';
export { editorInfoField, editorLivePreviewField, loadPrism } from './editor';
export { debounce } from './events';
export { FuzzySuggestModal, Menu, Modal, Notice, SuggestModal } from './modals';
export { Plugin, PluginSettingTab } from './plugin';
export { SecretComponent } from './secret-component';
export { Component, MarkdownRenderer } from './rendering';
export { ItemView, Scope } from './views';
export { loadMermaid } from '../shell/diagrams';
export { TFile, TFolder } from './vault';
