import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { lineage } from '../../src/codebase/modules/module-tree';
import { makeFolder, writeFiles } from '../harness/sources';
import { TestVault } from '../harness/vault';

const WIKI = 'Wiki/till';
const SETTINGS = `${WIKI}/_settings.md`;
const using = (...used: string[]) =>
	`${used.map((path, index) => `import { work as work${index} } from '${path}';\n`).join('')}export function work() {\n\treturn [${used.map((_, index) => `work${index}()`).join()}];\n}\n`;

/** Two sets of files in one folder, each of which uses only its first. */
const flat = (size: number) =>
	Object.fromEntries(
		['cart', 'bank'].flatMap((name) =>
			Array.from({ length: size }, (_, index) => [
				`src/${name}${index}.ts`,
				index === 0 ? using() : using(`./${name}0`),
			]),
		),
	);

/** By file: the names of its modules, from the top. */
async function homes(vault: TestVault): Promise<Record<string, string>> {
	const { modules, codebase } = (await vault.prepare([{ wiki: WIKI }])).wikis[0].project.wiki;
	const names = (path: string) => lineage(modules.of(path)).map(({ name }) => name);
	return Object.fromEntries(codebase.files.map(({ path }) => [path, names(path).join(' > ')]));
}

test('a refresh puts new files beside their neighbours, and moves nothing else', async () => {
	const files = {
		'src/money/price.ts': using(),
		'src/money/tax.ts': using('./price'),
		'src/sales/sale.ts': using('../money/price'),
		'src/sales/refund.ts': using('./sale'),
		'src/stock/count.ts': using(),
	};
	const [vault, source] = [new TestVault(), makeFolder(files, 'till')];
	await vault.generate(source);
	expect(vault.read(SETTINGS)).toContain('grouping: subsystems');
	const before = await homes(vault);

	writeFiles(source, {
		'src/stock/shelf.ts': using('../money/price'),
		'src/money/coins/cent.ts': using(),
		'src/returns/label.ts': using('../sales/refund'),
		'src/mail/send.ts': using(),
		'scripts/release.ts': using('../src/money/price'),
		'src/stock/StockBenchmark.ts': using('./count'),
		'examples/first.ts': using('../src/sales/sale'),
	});
	await vault.refresh(WIKI);
	const after = await homes(vault);
	expect(after).toMatchObject({
		...before,
		'src/stock/shelf.ts': 'stock',
		'src/money/coins/cent.ts': 'money > coins',
		'src/returns/label.ts': 'sales > returns',
		'src/mail/send.ts': 'mail',
		'scripts/release.ts': expect.stringMatching(/^tooling/),
		'src/stock/StockBenchmark.ts': expect.stringMatching(/^tooling/),
		'examples/first.ts': 'examples',
	});

	writeFiles(source, { 'tools/lint.ts': using(), 'src/print/slip.ts': using() });
	await vault.refresh(WIKI);
	expect(await homes(vault)).toMatchObject({ ...after, 'tools/lint.ts': 'tooling > tools' });
	const { top } = (await vault.prepare([{ wiki: WIKI }])).wikis[0].project.wiki.modules;
	expect(top.map(({ name }) => name).slice(3, 5)).toEqual(['mail', 'print']);
});

test.each(['subsystems', 'folders'])(
	'by %s, a new file of a divided folder goes to what it uses, and stays there',
	async (grouping) => {
		const [vault, source] = [new TestVault(), makeFolder(flat(16), 'till')];
		await vault.generate(source, { choices: { grouping, granularity: 'module' } });
		const before = await homes(vault);
		expect(before['src/cart0.ts']).not.toBe(before['src/bank0.ts']);

		writeFiles(source, { 'src/a.ts': using('./cart0'), 'src/b.ts': using('./bank0') });
		await vault.refresh(WIKI);
		writeFiles(source, { 'src/a.ts': using('./bank0') });
		expect(await homes(vault)).toEqual({
			...before,
			'src/a.ts': before['src/cart0.ts'],
			'src/b.ts': before['src/bank0.ts'],
		});
	},
);

test('a wider focus adds subsystems to those that the wiki has', async () => {
	const [vault, source] = [new TestVault(), makeFolder({ ...flat(8), 'lib/log/log.ts': using() }, 'till')];
	await vault.generate(source, { choices: { focus: 'lib/log' } });
	await vault.refresh(WIKI, { choices: { focus: '' } });
	const after = await homes(vault);
	expect(after['lib/log/log.ts']).toBe('log');
	expect(after['src/cart0.ts'].split(' > ')[0]).not.toBe(after['src/bank0.ts'].split(' > ')[0]);
});

test.each([
	[
		'Grouping',
		'src:\n  Buying: [cart0.ts, cart1.ts]\n  other files: [bank0.ts, bank1.ts, gone.ts]',
		['src > Buying', 'src > other files'],
		'module:src/(Buying)',
	],
	[
		'Modules',
		'- name: Buying\n  id: (Buying)\n  holds: [src/]\n- name: Bank\n  holds: [src/bank0.ts, src/bank1.ts]',
		['Buying', 'Bank'],
		'module:(Buying)',
	],
])('the section "%s" of version 0.1.0 is kept, in the one stored form', async (heading, yaml, names, id) => {
	const [vault, source] = [new TestVault(), makeFolder(flat(2), 'till')];
	await vault.generate(source, { choices: { grouping: 'folders' } });
	const [properties] = /^---[^]*?\n---\n/.exec(vault.read(SETTINGS));
	rmSync(vault.path(`${WIKI}/modules`), { recursive: true });
	vault.write(
		SETTINGS,
		`${properties.replace('grouping: folders\n', '')}\n## ${heading}\n\n\`\`\`yaml\n${yaml}\n\`\`\`\n`,
	);

	const expected = { 'src/cart1.ts': names[0], 'src/bank1.ts': names[1] };
	expect(await homes(vault)).toMatchObject(expected);
	await vault.refresh(WIKI);
	expect(vault.read(`${WIKI}/modules/${names[0].replace(' > ', '/')}/Buying.md`)).toContain(`"id":"${id}"`);
	expect(vault.read(SETTINGS)).toMatch(/## Modules\n[^]*- name: Buying/);
	expect(await homes(vault)).toMatchObject(expected);
});
