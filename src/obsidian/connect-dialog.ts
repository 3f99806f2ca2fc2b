import type { Engine } from '../api/engine';
import { addError, addRow, addFoldedList } from './dialog';
import { WikiDialog } from './wiki-dialog';
import { copyText } from './wording';

const INSTALL =
	'Install it from a clone of the plugin’s repository: in that folder, run “npm install” and then “npm install --global .”. No package of this name on npm is ours.';

/** Only shows what to paste. It neither starts an agent nor changes one's settings. */
export class ConnectDialog extends WikiDialog {
	begin(): Promise<void> {
		return this.read(async (engine) => this.show(await engine.agentSetup()));
	}

	private show({ configs, missing }: Awaited<ReturnType<Engine['agentSetup']>>): void {
		const screen = this.newScreen(this.heading);
		screen.createEl('p', {
			text: 'Your agent can then search these wikis, and write their prose on your subscription, with no API key. Ask it to “write the wiki”.',
		});
		if (missing) {
			addError(
				screen,
				missing === 'node'
					? `Node was not found. Install version 20.19 or later, and then the command “codebase-wiki”. ${INSTALL}`
					: `The command “codebase-wiki”, which the agent starts, was not found. ${INSTALL}`,
			);
			return this.finishWith([{ text: 'Look again', onClick: () => void this.begin() }]);
		}
		for (const { name, where, text } of configs) {
			addRow(screen, name, where, { text: `Copy for ${name}`, onClick: () => void copyText(text) });
			addFoldedList(screen, 'Lines', text.split('\n'));
		}
		this.finishWith([]);
	}
}
