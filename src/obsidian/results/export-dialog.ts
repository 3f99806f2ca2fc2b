import { counted } from '../../base/plural';
import { WikiDialog } from '../wiki-dialog';

export class ExportDialog extends WikiDialog {
	export(): Promise<void> {
		return this.readWiki(async (wiki, options) => {
			const { file, path, modules } = await wiki.export(options);
			const screen = this.newScreen(`${counted(modules, 'module')} exported`);
			screen.createEl('p', {
				text: 'This one file works offline in any browser, and can be sent to others:',
			});
			screen.createEl('p').createEl('code', { text: file });
			this.finishWith([this.opening('Open it', path)]);
		});
	}
}
