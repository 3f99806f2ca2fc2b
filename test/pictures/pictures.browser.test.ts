import axe from 'axe-core';
import { mkdirSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { basename, join } from 'pathe';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { createEngine } from '../../src/api/engine';
import { NOTES, SHOP } from '../harness/shop';
import { makeFolder } from '../harness/sources';
import { standIn, TestVault } from '../harness/vault';
import { openApp } from '../obsidian/app';
import { launchChromium } from '../obsidian/chromium.mjs';
import { openExcalidraw } from '../obsidian/excalidraw.mjs';

const SCREENSHOTS = join(import.meta.dirname, '../.output/screenshots');
const MARKUP = '</script><img src=x onerror=alert(1)><!--';

let browser;
beforeAll(async () => void (browser = await launchChromium()));
afterAll(() => browser.close());

/** With SCREENSHOTS=1. */
function keep(name: string, png: Buffer) {
	if (!process.env.SCREENSHOTS) return;
	mkdirSync(SCREENSHOTS, { recursive: true });
	writeFileSync(join(SCREENSHOTS, `${name}.png`), png);
}

async function openExport(file: string) {
	const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, offline: true });
	const seen: string[] = [];
	page.on('request', (request) => request.isNavigationRequest() || seen.push(request.url()));
	page.on('console', (message) => seen.push(message.text()));
	page.on('pageerror', (error) => seen.push(error.message));
	await page.goto(pathToFileURL(file).href);
	const card = (name: string) => page.locator(`.card:has(.name:text-is("${name}"))`);
	const listed = (heading: string) => page.locator(`h3:has-text("${heading}") + ul li`).allInnerTexts();
	return { page, seen, card, listed };
}

async function exportOverview(vault: TestVault, wiki: string) {
	return (await createEngine(vault.workspace).open({ wiki })).export();
}

test("Excalidraw's own loader keeps every element and binding, and its saving is no edit", async () => {
	const { model } = await standIn();
	const vault = new TestVault();
	await vault.generate(makeFolder(SHOP), { model, choices: { excalidraw: true } });
	const excalidraw = await openExcalidraw(browser);
	await expect(excalidraw.resave('{"elements":[]}')).rejects.toThrow();

	const drawings = Object.entries(vault.notes()).filter(([path]) => path.endsWith('.excalidraw'));
	expect(drawings.length).toBeGreaterThan(3);
	for (const [path, text] of drawings) {
		keep(basename(path), await excalidraw.draw(text));
		const saved = await excalidraw.resave(text);
		const { elements } = JSON.parse(saved);
		const written = JSON.parse(text).elements;
		expect(elements.map(({ id }) => id).sort()).toEqual(written.map(({ id }) => id).sort());
		const arrows = elements.filter(({ type }) => type === 'arrow');
		expect(arrows.length).toBeGreaterThan(0);
		for (const { id, startBinding, endBinding } of arrows) {
			for (const { elementId } of [startBinding, endBinding])
				expect(elements.find((shape) => shape.id === elementId).boundElements).toContainEqual({
					id,
					type: 'arrow',
				});
		}
		for (const label of written.filter(({ type }) => type === 'text'))
			expect(label.width / (await excalidraw.widthOf(label))).toBeCloseTo(1.03, 1);
		vault.write(path, saved);
	}
	expect((await vault.refresh(NOTES.wiki)).keptEdits).toEqual([]);
	await vault.refresh(NOTES.wiki, { choices: { excalidraw: false } });
	expect(vault.has('Wiki/shop/drawings')).toBe(false);
});

test('the export pans, zooms, searches and tells of a module, by mouse and by keyboard', async () => {
	const vault = new TestVault();
	await vault.generate(makeFolder({ ...SHOP, 'src/billing/tax/vat.ts': 'export const vat = 19;\n' }));
	const { file } = await exportOverview(vault, NOTES.wiki);
	const { page, seen, card, listed } = await openExport(file);
	const place = () => card('cart').boundingBox();
	const fitted = await place();

	await page.mouse.move(420, 20);
	await page.mouse.down();
	await page.mouse.move(470, 50);
	await page.mouse.up();
	expect((await place()).x - fitted.x).toBeCloseTo(50, 0);
	await page.mouse.wheel(0, -200);
	await expect.poll(async () => (await place()).width).toBeGreaterThan(fitted.width * 1.2);
	await page.keyboard.press('0');
	expect(await place()).toEqual(fitted);
	await page.keyboard.press('ArrowLeft');
	expect((await place()).x).toBeGreaterThan(fitted.x + 50);
	await page.keyboard.press('-');
	expect((await place()).width).toBeLessThan(fitted.width);

	await card('cart').click();
	expect(await page.locator('h2').innerText()).toBe('cart');
	expect(await page.locator('.panel').innerText()).toContain('cart.ts: What a customer means to buy.');
	expect(await listed('Files')).toEqual([
		expect.stringMatching(/^cart\.ts[^]*What a customer means to buy/),
		expect.stringMatching(/^price\.ts/),
	]);
	expect((await listed('Used by')).map((row) => row.split('\n')[0]).sort()).toEqual(['billing', 'server']);
	expect(await card('server').getAttribute('data-tag')).toBe('uses it');

	await page.keyboard.type('/no such thing');
	expect(await page.getByRole('status').innerText()).toBe('Nothing matches.');
	await page.keyboard.press('Escape');
	await page.keyboard.type('gatew');
	await page.keyboard.press('ArrowDown');
	await page.keyboard.press('Enter');
	expect(await page.locator('h2').innerText()).toBe('billing');
	expect(await page.locator('[aria-current]').innerText()).toMatch(/^gateway\.ts/);
	expect(await listed('Packages')).toEqual(['typeorm']);

	await page.keyboard.press('Escape');
	const tax = card('tax').getByRole('button');
	for (let tabs = 0; tabs < 30 && !(await tax.evaluate((el) => el === document.activeElement)); tabs++)
		await page.keyboard.press('Tab');
	await page.keyboard.press('Enter');
	expect(await page.locator('h2').innerText()).toBe('tax');

	await page.keyboard.press('Escape');
	await page.keyboard.press('0');
	await page.evaluate(axe.source);
	const colours = new Set();
	for (const colorScheme of ['light', 'dark']) {
		await page.emulateMedia({ colorScheme });
		keep(`export-${colorScheme}`, await page.screenshot());
		colours.add(await page.evaluate(() => getComputedStyle(document.body).backgroundColor));
		const { violations } = await page.evaluate(() => window.axe.run());
		expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
	}
	expect(colours.size).toBe(2);
	expect(seen).toEqual([]);
});

test('text from the source stays text in the export', async () => {
	const name = '<img src=x onerror=alert(1)>';
	const vault = new TestVault();
	const files = {
		[`${name}/${name}.py`]: `"""Shows \`${MARKUP}\` to all."""\ndef show():\n    return 1\n`,
		'constructor/__proto__.py': 'def other():\n    return 2\n',
	};
	const { wiki } = await vault.generate(makeFolder(files, 'a&b'));
	const { page, seen, card } = await openExport((await exportOverview(vault, wiki)).file);
	await card(name).click();
	expect(await page.locator('.panel').innerText()).toContain(`Shows ${MARKUP} to all.`);
	expect([await page.title(), await page.locator('img').count(), seen]).toEqual(['a&b: overview', 0, []]);
});

test('in the plugin, by keyboard: choose drawings, and export the overview', async () => {
	const app = await openApp({ model: await standIn() });
	await app.propose(makeFolder(SHOP));
	await app.press('Change…');
	await app.tabTo(app.dialog.getByLabel('Excalidraw'));
	await app.page.keyboard.press('Space');
	await app.press('Update the estimate');
	await app.press('Start');
	await app.titled('is ready');
	await app.page.keyboard.press('Escape');
	for (const file of ['map.canvas', 'notes.base', 'drawings/architecture.excalidraw'])
		expect(app.vault.has(`Wiki/shop/${file}`), file).toBe(true);

	await app.runCommand('Export interactive overview');
	await app.titled('3 modules exported');
	await app.check('export-done');
	const { page, card } = await openExport(await app.dialog.locator('code').innerText());
	await card('Cart at work').click();
	const summary = await page.locator('.panel > p').nth(1).innerText();
	expect(app.vault.read(NOTES.cartModule)).toContain(summary.split(' ').slice(-3).join(' '));
	expect(summary).not.toMatch(/^cart\.ts:/);
});
