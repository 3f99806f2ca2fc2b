import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'pathe';
import { expect, test } from 'vitest';
import manifest from '../../manifest.json';
import { commandLine } from '../harness/cli';
import { SHOP } from '../harness/shop';
import { git, makeFolder, makeRepository, writeFiles } from '../harness/sources';
import { standIn } from '../harness/vault';

const FIXTURES = join(import.meta.dirname, '../fixtures/interfaces');

/** Each path to a value, with its type. */
function fieldsOf(value, path = ''): string[] {
	if (value === null) return [];
	if (Array.isArray(value)) return value.flatMap((item) => fieldsOf(item, `${path}[]`));
	if (typeof value !== 'object') return [`${path}: ${typeof value}`];
	return Object.entries(value).flatMap(([key, inner]) => fieldsOf(inner, `${path}.${key}`));
}

/** What scripts see of a build: by command its flags, and by step of one working day its exit code and JSON fields. */
async function interfaceOf(cli?: string) {
	const { url, apiKey } = await standIn();
	const run = commandLine({ ANTHROPIC_API_KEY: apiKey }, cli);
	const seen: Record<string, string[]> = {};
	const help = async (...command: string[]) => (await run(...command, '--help')).stdout;
	for (const [command] of (await help()).matchAll(/(?<=^ {2})(?!help)[a-z]+/gm))
		seen[`${command} --help`] = (await help(command)).match(/(?<=^ {2})--[a-z-]+/gm) ?? [];

	const [shop, vault] = [makeFolder(SHOP, 'shop'), makeRepository({ 'Home.md': 'Mine.\n' })];
	git(vault, 'config', 'user.name', 'Test');
	git(vault, 'config', 'user.email', 'test@example.com');
	const words = {
		SOURCE: [shop],
		MODEL: ['--provider', 'anthropic', '--base-url', url],
		TESTS: ['echo "not ok 1 - adds"; echo "1..1"; exit 1'],
	};
	const step = async (line: string) => {
		const args = line.split(' ').flatMap((word) => words[word] ?? word);
		const { code, stdout } = await run(...args, ...(/^facts/.test(line) ? [] : ['--vault', vault]), '--json');
		seen[line] = [`exit ${code}`, ...new Set(stdout ? fieldsOf(JSON.parse(stdout)) : [])];
	};
	for (const line of [
		'facts SOURCE',
		'generate SOURCE MODEL --dry-run',
		'generate SOURCE MODEL',
		'generate SOURCE MODEL --yes',
		'generate /no/such/folder',
		'status',
		'explain shop src/cart/cart.ts#Cart.add MODEL --yes',
		'topic shop Rounding MODEL --yes',
		'ask shop price',
		'ask shop price MODEL --yes',
		'check',
		'review shop',
		'test shop --command TESTS --yes',
		'tasks shop',
		'export shop',
		'publish --dry-run',
		'install',
	])
		await step(line);
	writeFiles(shop, { 'src/cart/price.ts': `${SHOP['src/cart/price.ts']}\nexport function discount() {}\n` });
	for (const line of [
		'check shop',
		'refresh shop',
		'refresh',
		'refresh nothing',
		'refresh --no-such-flag',
		'undo shop --yes',
	])
		await step(line);
	return seen;
}

// Of this build, or of an earlier one with RELEASED="<version> <its cli.js>".
test.runIf(process.env.RECORD_INTERFACE)('records the interface of a release', async () => {
	const [version = manifest.version, cli] = process.env.RELEASED?.split(' ') ?? [];
	writeFileSync(join(FIXTURES, `${version}.json`), `${JSON.stringify(await interfaceOf(cli), null, '\t')}\n`);
});

// These records never change: a failure here is a fault in the product.
test('each command, flag, exit code and JSON field of each release is still there', async () => {
	const now = await interfaceOf();
	for (const name of readdirSync(FIXTURES)) {
		const released = Object.entries<string[]>(JSON.parse(readFileSync(join(FIXTURES, name), 'utf8')));
		const lost = released.flatMap(([step, items]) =>
			items.filter((item) => !now[step]?.includes(item)).map((item) => `${name}, ${step}: ${item}`),
		);
		expect(released.length).toBeGreaterThan(30);
		expect(lost).toEqual([]);
	}
}, 240_000);
