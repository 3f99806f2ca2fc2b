import { cpSync, readdirSync, rmSync, statSync, truncateSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'pathe';
import { expect, test } from 'vitest';
import { createEngine } from '../../src/api/engine';
import { prepare } from '../../src/run/prepare';
import { Run } from '../../src/run/run';
import { seededRandom } from '../harness/random';
import { SHOP } from '../harness/shop';
import { git, makeFolder, makeRepository, writeFiles } from '../harness/sources';
import { filesIn, standIn, TestVault } from '../harness/vault';
import { ChangingSource } from './changing-source';
import { User } from './user';

const WIKI = 'Wiki/till';

/** With a cache of its own. */
function vaultWithCache(vault = new TestVault()) {
	const { host } = vault.workspace;
	host.folders = { ...host.folders, cache: makeFolder({}, 'cache') };
	return vault;
}

/** As `Engine.prepare` plans it. Also tells whether the wiki was planned at all. */
async function run({ workspace }: TestVault, target, options = {}) {
	const prepared = await prepare(workspace, { targets: [target], skipsUnchanged: true, ...options });
	const [{ proposal }] = [...prepared.wikis, ...prepared.unchanged];
	const [report] = (await new Run(prepared).start()).wikis;
	return { said: { proposal, report }, isSkipped: prepared.unchanged.length > 0 };
}

/** The same files and the same sources, with nothing cached. */
function coldCopyOf(vault: TestVault) {
	const cold = vaultWithCache(new TestVault({}, 'Wiki', { ...vault.workspace.host }));
	cpSync(vault.root, cold.root, { recursive: true });
	return cold;
}

const cacheFiles = ({ workspace: { host } }: TestVault) =>
	readdirSync(host.folders.cache, { recursive: true, encoding: 'utf8' })
		.map((path) => join(host.folders.cache, path))
		.filter((path) => statSync(path).isFile());

test.each([0, 1, 2, 3, 4, 5])('a warm refresh and a warm search equal cold ones (seed %i)', async (seed) => {
	const random = seededRandom(200 + seed);
	const [source, vault, { model }] = [new ChangingSource(random), vaultWithCache(), await standIn()];
	const choices = { granularity: ['file', 'symbol', 'module'][seed % 3] };
	await run(vault, { source: source.folder }, { choices, ...(seed % 2 && { model }) });
	const [user, open] = [new User(vault, random), await createEngine(vault.workspace).open('till')];
	const steps = [
		() => 'nothing',
		() => 'nothing',
		() => source.change(),
		() => source.change(),
		() => user.act(),
		() => {
			const path = random.pick(cacheFiles(vault));
			truncateSync(path, random.below(statSync(path).size));
			return `cut ${path}`;
		},
	];
	const story: string[] = [];
	let skipped = 0;
	for (let round = 0; round < 8; round++) {
		story.push(round < 2 ? 'nothing' : random.pick(steps)());
		const cold = coldCopyOf(vault);
		const [warm, fresh] = [await run(vault, { wiki: WIKI }), await run(cold, { wiki: WIKI })];
		user.isSettled = true;
		skipped += Number(warm.isSkipped);
		expect(warm.said, story.join('\n')).toEqual(fresh.said);
		expect(vault.notes(), story.join('\n')).toEqual(cold.notes());

		await open.reload();
		const words = `price tax till ${user.words.join(' ')}`;
		const opened = await createEngine(cold.workspace).open('till');
		expect(await open.search(words), story.join('\n')).toEqual(await opened.search(words));
	}
	expect(skipped).toBeGreaterThan(0);
});

const PRICE = 'src/cart/price.ts';
const REMOTE = 'refs/remotes/origin/main';
const SETTINGS = 'Wiki/shop/_settings.md';

async function generated() {
	const [vault, source] = [vaultWithCache(), makeRepository(SHOP, 'shop')];
	git(source, 'remote', 'add', 'origin', 'https://github.com/example/shop.git');
	await run(vault, { source });
	return { vault, source, refresh: (options = {}) => run(vault, { wiki: 'Wiki/shop' }, options) };
}

test('each input of a run, once changed, has the wiki planned again', async () => {
	const { vault, source, refresh } = await generated();
	const changes = {
		'a file, with its size and time kept'() {
			const { atime, mtime } = statSync(join(source, PRICE));
			writeFiles(source, { [PRICE]: SHOP[PRICE].replace('round', 'rounf') });
			utimesSync(join(source, PRICE), atime, mtime);
		},
		'the README': () => writeFiles(source, { 'README.md': '# Shop\n\nIt sells other things now.\n' }),
		'a commit': () => git(source, 'commit', '--all', '--message', 'Sell other things'),
		'a push': () => git(source, 'update-ref', REMOTE, 'HEAD'),
		'a note': () => vault.edit('Wiki/shop/_shop_overview.md', /^## .*\n/m, '$&\nMine.\n'),
		'a deleted note': () => rmSync(vault.path('Wiki/shop/_shop_overview.md')),
		'the settings': () => vault.edit(SETTINGS, 'granularity: file', 'granularity: symbol'),
		'the index': () => rmSync(vault.path('Wiki/_index.md')),
		'another build'() {
			for (const path of cacheFiles(vault))
				writeFileSync(path, `0${filesIn(join(path, '..'))[path.split('/').at(-1)]}`);
		},
	};
	for (const [name, change] of Object.entries(changes)) {
		expect((await refresh()).isSkipped, `before ${name}`).toBe(true);
		change();
		expect((await refresh()).isSkipped, name).toBe(false);
	}
	vault.workspace.configFolder = '.obsidian';
	vault.write('.obsidian/community-plugins.json', '["calendar"]');
	expect((await refresh({ choices: { granularity: 'symbol' } })).isSkipped).toBe(true);
	expect((await refresh({ choices: { granularity: 'file' } })).isSkipped).toBe(false);
	const { model } = await standIn();
	expect((await refresh({ model })).said.report.usage.requests).toBeGreaterThan(0);
	await refresh({ model });
	expect(await refresh({ model })).toMatchObject({ isSkipped: true, said: { report: { awaitingProse: 0 } } });
});

test('what is edited between a plan and its run counts as a change at the next refresh', async () => {
	const { vault, source, refresh } = await generated();
	const edits = [
		() => vault.edit(SETTINGS, 'granularity: file', 'granularity: symbol'),
		() => writeFiles(source, { [PRICE]: 'export function late() {}\n' }),
	];
	for (const [index, edit] of edits.entries()) {
		writeFiles(source, { [`src/new${index}.ts`]: 'export function added() {}\n' });
		const prepared = await vault.prepare([{ wiki: 'Wiki/shop' }], { skipsUnchanged: true });
		edit();
		await new Run(prepared).start();
		expect((await refresh()).said.report.notes.updated).toBeGreaterThan(0);
	}
});

test('settings that are edited while the source is opened count at the next refresh', async () => {
	const { vault, refresh } = await generated();
	const onStep = (label) =>
		label === 'Listing files' && vault.edit(SETTINGS, 'granularity: file', 'granularity: symbol');
	await new Run(await vault.prepare([{ wiki: 'Wiki/shop' }], { skipsUnchanged: true }, { onStep })).start();
	expect((await refresh()).said.proposal.granularity).toBe('symbol');
});

test('of several wikis only the changed one is planned, and the reports keep their order', async () => {
	const vault = vaultWithCache();
	const engine = createEngine(vault.workspace);
	const sources = ['a', 'b', 'c'].map((name) => makeFolder({ 'a.ts': `export const ${name} = 1;\n` }, name));
	await (await engine.prepare({ generate: sources })).start().finished;
	writeFiles(sources[1], { 'b.ts': 'export function added() {}\n' });
	const steps: string[] = [];
	const proposal = await engine.prepare({ refresh: ['a', 'b', 'c'], onStep: (label) => steps.push(label) });
	const { wikis } = await proposal.start().finished;
	expect(steps.filter((label) => label === 'Planning the notes')).toHaveLength(1);
	expect(wikis.map(({ project, notes }) => `${project} ${notes.updated > 0}`)).toEqual([
		'a false',
		'b true',
		'c false',
	]);
});

test('the overview is written first, and the progress says where it is', async () => {
	const vault = new TestVault();
	const started = (
		await createEngine(vault.workspace).prepare({ generate: [makeFolder(SHOP, 'shop')] })
	).start();
	let notes: string[] | undefined;
	started.subscribe(({ overview }) => {
		if (overview) notes ??= [overview, ...Object.keys(vault.notes()).filter((path) => path.endsWith('.md'))];
	});
	await started.finished;
	expect(notes).toEqual(['Wiki/shop/_shop_overview.md', SETTINGS, 'Wiki/shop/_shop_overview.md']);
});
