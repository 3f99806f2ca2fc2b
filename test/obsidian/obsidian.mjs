import { execFile } from 'node:child_process';
import { cp, mkdir, mkdtemp, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { launchChromium } from './chromium.mjs';
import { startPageServer } from './page-server.mjs';

export const PROJECT = join(import.meta.dirname, '../..');
const SCREENSHOTS = join(PROJECT, 'test/.output/screenshots');
const WINDOW = { width: 1200, height: 800 };
const NARROW = 420;
export const PLUGIN_FOLDER = '.obsidian/plugins/codebase-wiki';
const PLUGIN_FILES = ['main.js', 'manifest.json', 'styles.css'];

/** Builds `main.js` into `folder`, beside the manifest and the styles. */
export async function buildPlugin(folder) {
	await promisify(execFile)(process.execPath, ['esbuild.config.mjs', 'plugin', '--out', folder], {
		cwd: PROJECT,
	});
	for (const name of PLUGIN_FILES.slice(1)) await cp(join(PROJECT, name), join(folder, name));
	return folder;
}

/** Puts a built plugin into a vault, with `settings` as its data.json. */
export async function installPlugin(built, vault, settings) {
	for (const name of PLUGIN_FILES) await cp(join(built, name), join(vault, PLUGIN_FOLDER, name));
	if (settings) await writeFile(join(vault, PLUGIN_FOLDER, 'data.json'), JSON.stringify(settings));
}

/**
 * Opens a vault's folder in the browser host, with the plugin if the vault has it.
 * `servers` are the addresses that the plugin may reach. `data` is another host's data folder, on the same "device".
 * With `starts: false`, the app first starts at `reload`.
 */
export async function openVault(vault, { servers = [], data, starts = true, sharedBrowser } = {}) {
	const errors = [];
	const home = await mkdtemp(join(tmpdir(), 'codebase-wiki-home-'));
	if (data) await mkdir(data, { recursive: true }).then(() => symlink(data, join(home, 'codebase-wiki')));
	const machine = {
		vaultRoot: resolve(vault),
		home,
		platform: process.platform,
		pid: process.pid,
		env: { XDG_DATA_HOME: home },
	};
	const browser = sharedBrowser ?? (await launchChromium());
	const server = await startPageServer({ machine, servers, onError: (message) => errors.push(message) });
	const context = await browser.newContext({ viewport: WINDOW, locale: 'en-US' });
	context.setDefaultTimeout(Number(process.env.BROWSER_TIMEOUT ?? 45_000));
	context.on('weberror', (event) => errors.push(event.error().stack));
	context.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
	const page = await context.newPage();

	const obsidian = {
		browser,
		page,
		/** Uncaught exceptions, logged errors, and anything that a note or the plugin tried to load. */
		errors,
		/** The plugin's home folder on this "device", which holds its cache and its own data. */
		home,

		/** Starts the app afresh with no warning to the plugin, as after a crash. */
		async reload() {
			await page.goto(server.url);
			await page.evaluate(() => window.started.then(() => undefined));
		},

		async runCommand(name) {
			await page.keyboard.press('Control+p');
			await page.keyboard.type(name);
			await page.locator('.suggestion-item.is-selected', { hasText: name }).waitFor({ timeout: 5000 });
			await page.keyboard.press('Enter');
		},

		/** Returns the settings window's page. */
		async openSettings(open = () => page.keyboard.press('Control+,')) {
			const [settings] = await Promise.all([page.waitForEvent('popup'), open()]);
			await settings.setViewportSize({ width: 960, height: 1000 });
			return settings;
		},

		setSecret: (id, value) =>
			page.evaluate(
				async (secret) => (await window.started).app.secretStorage.setSecret(...secret),
				[id, value],
			),

		/** Resolves once the note and its diagrams are on screen. */
		openNote: (path) =>
			page.evaluate(async (link) => (await window.started).app.workspace.openLinkText(link, ''), path),

		/** Unfolds the file tree down to `path`, and right-clicks it. */
		async openMenu(path) {
			const parts = path.split('/');
			const row = (depth) => page.locator(`[data-path=${JSON.stringify(parts.slice(0, depth).join('/'))}]`);
			for (let depth = 1; depth < parts.length; depth++) {
				if (!(await row(depth).getAttribute('class')).includes('is-expanded')) await row(depth).click();
			}
			await row(parts.length).click({ button: 'right' });
			return page.getByRole('menu');
		},

		/** As from the file tree, with links updated. */
		rename: (from, to) =>
			page.evaluate(
				async ([path, renamed]) => {
					const { vault, fileManager } = (await window.started).app;
					await fileManager.renameFile(vault.getAbstractFileByPath(path), renamed);
				},
				[from, to],
			),

		trash: (path) =>
			page.evaluate(async (trashed) => {
				const { vault, fileManager } = (await window.started).app;
				await fileManager.trashFile(vault.getAbstractFileByPath(trashed));
			}, path),

		/** Draws Mermaid source. Gives the `texts` that it shows, or the `error`. */
		readDiagram: (source) => page.evaluate(async (text) => (await window.started).readDiagram(text), source),

		/** Saves `<name>-dark.png`, `-light.png` and `-narrow.png`. `whole` makes the window as tall as the open note. */
		async screenshot(name, { of = page, whole = false, folder = SCREENSHOTS } = {}) {
			if (whole) {
				const height = await page.locator('.view-content').evaluate((view) => view.scrollHeight);
				await page.setViewportSize({ ...WINDOW, height: Math.min(height, 8000) });
			}
			for (const colorScheme of ['dark', 'light']) {
				await of.emulateMedia({ colorScheme });
				await of.screenshot({ path: join(folder, `${name}-${colorScheme}.png`) });
			}
			const size = of.viewportSize();
			await of.setViewportSize({ ...size, width: NARROW });
			await of.screenshot({ path: join(folder, `${name}-narrow.png`) });
			await of.setViewportSize(whole ? WINDOW : size);
		},

		async close() {
			await (sharedBrowser ? context : browser).close();
			server.close();
			await rm(home, { recursive: true, force: true, maxRetries: 3 });
		},
	};
	if (!starts) return obsidian;
	await obsidian.reload().catch(async (error) => {
		await obsidian.close();
		throw error;
	});
	return obsidian;
}
