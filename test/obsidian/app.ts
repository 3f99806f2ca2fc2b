import axe from 'axe-core';
import { expect, onTestFinished } from 'vitest';
import { TestVault } from '../harness/vault';
import { launchChromium } from './chromium.mjs';
import { installPlugin, openVault, PROJECT } from './obsidian.mjs';

const MAX_TABS = 60;

/** One for all the tests of a worker. It ends with the worker. */
let browser;

/** For `expect.poll`. */
export const PATIENT = { timeout: 30_000 };

interface Options {
	/** By default a new one, with its wikis in `Wiki`. */
	vault?: TestVault;
	/** A stand-in, whose address and key are then set. */
	model?: { url: string; apiKey: string };
	/** Over the rest of data.json. */
	settings?: object;
	/** Other addresses that the plugin may reach. */
	servers?: string[];
}

/** The built plugin in the browser host, for one test, which fails if the page has logged an error. */
export async function openApp({ vault = new TestVault(), model, settings, servers = [] }: Options = {}) {
	await installPlugin(PROJECT, vault.root, {
		folder: vault.workspace.folder,
		...(model && { baseUrl: model.url, apiKeySecret: 'model-key' }),
		...settings,
	});
	const obsidian = await openVault(vault.root, {
		servers: [...servers, ...(model ? [model.url] : [])],
		data: vault.workspace.host.folders.data,
		sharedBrowser: await (browser ??= launchChromium()),
	});
	const { page } = obsidian;
	// After an uncaught exception, waiting for anything would only take time.
	page.on('pageerror', () => void page.close());
	onTestFinished(async ({ task }) => {
		if (task.result?.state === 'fail' && !page.isClosed()) await obsidian.screenshot('failure');
		await obsidian.close();
		expect(obsidian.errors).toEqual([]);
	});
	if (model) await obsidian.setSecret('model-key', model.apiKey);
	const dialog = page.locator('.modal').last();
	const button = (name: string) => dialog.getByRole('button', { name, exact: true });

	const app = {
		...obsidian,
		vault,
		dialog,
		button,

		/** Waits until the dialog's title holds this. */
		titled: (title: string | RegExp) => dialog.locator('.modal-title', { hasText: title }).waitFor(),

		/** The value beside a label in the dialog's list of facts. */
		fact: (label: string) => dialog.locator(`dt:text-is("${label}") + dd`).first().innerText(),

		/** Presses Tab until the control has the focus. */
		async tabTo(control) {
			await control.waitFor();
			for (let tabs = 0; !(await control.evaluate((el) => el === document.activeElement)); tabs++) {
				if (tabs > MAX_TABS) throw new Error(`The keyboard cannot reach ${control}.`);
				await page.keyboard.press('Tab');
			}
		},

		/** Presses a button of the dialog, by keyboard alone. */
		async press(name: string) {
			await app.tabTo(button(name));
			await page.keyboard.press('Enter');
		},

		/** Returns the settings window's page, at "Advanced". */
		async openAdvancedSettings() {
			const settings = await obsidian.openSettings();
			await settings.getByRole('button', { name: 'Advanced' }).click();
			return settings;
		},

		/** "Generate wiki for repo", as far as what follows the scan. */
		async propose(...sources: string[]) {
			await obsidian.runCommand('Generate wiki for repo');
			await button('Continue').waitFor();
			for (const [index, source] of sources.entries()) {
				if (index > 0) await app.press('Add another source');
				await page.keyboard.insertText(source);
			}
			await page.keyboard.press('Enter');
		},

		/** The dialog, or another part, passes axe-core in both themes. With SCREENSHOTS=1, it is also saved under this name. */
		async check(name: string, part = dialog) {
			if (process.env.SCREENSHOTS) await obsidian.screenshot(name);
			if (await page.evaluate(() => !window.axe)) await page.evaluate(axe.source);
			for (const colorScheme of ['dark', 'light']) {
				await page.emulateMedia({ colorScheme });
				expect(await part.evaluate(violationsIn), `${name}, ${colorScheme}`).toEqual([]);
			}
		},
	};
	return app;
}

async function violationsIn(dialog: Element): Promise<string[]> {
	const { violations } = await window.axe.run(dialog, { resultTypes: ['violations'] });
	return violations.flatMap(({ id, nodes }) =>
		nodes
			// The colours of the main button are the theme's.
			.filter(({ html }) => !(id === 'color-contrast' && html.startsWith('<button class="mod-cta"')))
			.map(({ html }) => `${id}: ${html}`),
	);
}
