import { expect, test } from 'vitest';
import { commandLine } from '../harness/cli';
import { NOTES, SHOP } from '../harness/shop';
import { makeFolder, writeFiles } from '../harness/sources';
import { standIn, TestVault } from '../harness/vault';

const PRICE = 'src/cart/price.ts';

test('refresh says what changed and why, names a failed page, and review shows two versions', async () => {
	const [vault, source, { model, behaviour }] = [new TestVault(), makeFolder(SHOP), await standIn()];
	await vault.generate(source, { model });
	vault.edit(NOTES.price, '## Definitions\n\n', '$&Mine.\n\n');
	writeFiles(source, { [PRICE]: `${SHOP[PRICE]}\nexport function halve() {}\n` });
	behaviour.fail = ({ pages }) => (pages.includes(PRICE) ? 'empty' : undefined);
	const cli = commandLine({ ANTHROPIC_API_KEY: model.apiKey });
	const run = (...args: string[]) => cli(...args, '--vault', vault.root, '--folder', 'Wiki');
	const service = ['--provider', 'anthropic', '--model', model.model, '--base-url', model.baseUrl, '--yes'];

	const failed = await run('refresh', 'shop', '--source', source, '--about', 'halve a price', ...service);
	expect(failed.code).toBe(3);
	expect(failed.stderr).toMatch(
		/price\.ts: changed\nNotes that follow:\n[^]*price\.ts\.md: its code changed/,
	);
	expect(failed.stdout).toMatch(
		/What was rewritten, and why:[^]*Pages that failed:[^]*review shop[^]*--skip-failed/,
	);
	expect((await run('refresh', '--skip-failed', ...service)).code).toBe(0);

	const { stdout } = await run('review', 'shop', 'modules/cart/price.ts', '--keep', 'yours');
	expect(stdout).toMatch(/^Yours +│ New\n[^]*^Mine\. +│ - \*\*`round`[^]*│ .*halve[^]*1 section resolved/m);
	expect(vault.read(NOTES.price)).toContain('Mine.');
	expect(vault.read(NOTES.price)).not.toContain('"review"');

	expect(await run('refresh', '--regenerate')).toMatchObject({
		code: 2,
		stderr: expect.stringContaining('add --provider'),
	});
	expect((await run('refresh', '--regenerate', '--dry-run', ...service)).stdout).toContain(
		'cart.md: you asked for new prose',
	);
});
