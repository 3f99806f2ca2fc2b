import { expect, test } from 'vitest';
import { audit } from '../harness/audit';
import { NOTES, SHOP } from '../harness/shop';
import { makeFolder } from '../harness/sources';
import { standIn, TestVault } from '../harness/vault';
import { during, expectToLast, pagesOf } from '../harness/requests';

const filesOf = (vault: TestVault) =>
	Object.keys(vault.notes())
		.flatMap((path) => /([^/]+\.ts)\.md$/.exec(path)?.[1] ?? [])
		.sort();

test('a folder brings all that it imports, and focus, language and instructions reach every writer', async () => {
	const server = await standIn();
	const vault = new TestVault();
	const choices = { focus: './src/billing/', language: 'Deutsch', instructions: 'Mind the cents.' };
	const report = await vault.generate(makeFolder(SHOP), { model: server.model, choices });

	expect(filesOf(vault)).toEqual(['cart.ts', 'checkout.ts', 'gateway.ts', 'order.ts', 'price.ts']);
	expect(report.files.skipped).toContainEqual({ path: 'src/server.ts', reason: 'outside the focus' });
	expect(vault.has('Wiki/shop/packages/express.md')).toBe(false);
	expect(await audit(vault.notes())).toEqual([]);
	for (const { prefix, turns } of server.requests) {
		expect(prefix).toMatch(/focus is: \.\/src\/billing[^]*language: Deutsch[^]*asks: Mind the cents\./);
		expect(turns[0].text).not.toContain('app.listen');
	}
	await expectToLast(vault, server);

	const widened = await during(server, () =>
		vault.refresh(NOTES.wiki, { model: server.model, choices: { focus: '' } }),
	);
	expect(pagesOf(widened).filter((id) => id.endsWith('.ts'))).toEqual(['src/server.ts']);
});

test('a feature in words brings the files that match, and what they use', async () => {
	const vault = new TestVault();
	await vault.generate(makeFolder(SHOP), { choices: { focus: 'rounding prices' } });
	expect(filesOf(vault)).toContain('price.ts');
	expect(filesOf(vault)).not.toContain('gateway.ts');
	expect(vault.read(NOTES.overview)).toContain('**Focus:** `rounding prices`');
});

test.each([
	['src/shipping', 'No source file is in "src/shipping"'],
	['../elsewhere', 'No source file is in'],
	['teleportation', 'Nothing in the source matches the focus'],
])('the focus %s is refused, and nothing is written', async (focus, fault) => {
	const vault = new TestVault();
	await expect(vault.generate(makeFolder(SHOP), { choices: { focus } })).rejects.toThrow(fault);
	expect(vault.notes()).toEqual({});
});
