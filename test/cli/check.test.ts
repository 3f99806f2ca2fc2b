import { expect, test } from 'vitest';
import { commandLine } from '../harness/cli';
import { NOTES, SHOP } from '../harness/shop';
import { makeFolder, writeFiles } from '../harness/sources';
import { standIn, TestVault } from '../harness/vault';

test('check and check --fix, with their exit codes and JSON', { timeout: 300_000 }, async () => {
	const server = await standIn();
	const [vault, shop] = [new TestVault(), makeFolder(SHOP)];
	const cli = commandLine({ ANTHROPIC_API_KEY: server.apiKey });
	const run = (...args: string[]) => cli(...args, '--vault', vault.root, '--folder', 'Wiki');
	const model = ['--provider', 'anthropic', '--base-url', server.url];
	const json = async (...args: string[]) => {
		const { code, stdout } = await run('check', '--json', ...args);
		return { code, ...JSON.parse(stdout) };
	};
	expect(await run('check')).toMatchObject({ code: 1, stderr: expect.stringContaining('There is no wiki') });
	await run('generate', shop, '--yes', ...model);
	expect(await json()).toMatchObject({ code: 0, checked: [NOTES.wiki], findings: [] });

	vault.write(
		NOTES.cart,
		`${vault.read(NOTES.cart)}\n[[Nowhere]]\n\n\`\`\`mermaid\nflowchart TD\n  end --> a\n\`\`\`\n`,
	);
	writeFiles(shop, { 'src/cart/price.ts': SHOP['src/cart/price.ts'].replace('whole * 5', 'whole * 10') });
	const { code, stdout } = await run('check');
	expect(code).toBe(1);
	expect(stdout).toContain(`Your own links to missing files (own-link):\n  ${NOTES.cart}: [[Nowhere]]\n`);
	expect(stdout).toMatch(/\(needs the model\)[^]*Broken diagrams[^]*Parse error/);

	const link = { kind: 'own-link', wiki: NOTES.wiki, note: NOTES.cart, text: '[[Nowhere]]', repair: 'free' };
	await run('check', '--fix');
	expect(vault.read(NOTES.cart)).toContain('[[Nowhere]]');
	expect(await json('--fix', '--only', 'own-link')).toMatchObject({ code: 1, repaired: [link] });
	const asked = server.requests.length;
	expect(await run('check', '--fix', ...model)).toMatchObject({
		code: 2,
		stderr: expect.stringContaining('--yes'),
	});
	expect(server.requests).toHaveLength(asked);
	expect(await json('--fix', '--yes', ...model)).toMatchObject({
		code: 0,
		findings: [],
		run: { outcome: 'done' },
	});
	expect((await run('check', '--fix', '--only', 'typos')).code).toBe(2);
});
