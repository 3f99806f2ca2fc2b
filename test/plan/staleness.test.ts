import { rmSync } from 'node:fs';
import { join } from 'pathe';
import { expect, onTestFinished, test } from 'vitest';
import { listWikis } from '../../src/run/status';
import { audit } from '../harness/audit';
import { startGitServer } from '../harness/git-server';
import { NOTES, SHOP } from '../harness/shop';
import { commit, git, makeFolder, makeRepository, writeFiles } from '../harness/sources';
import { filesIn, standIn, TestVault } from '../harness/vault';

const [PRICE, GATEWAY] = ['src/cart/price.ts', 'src/billing/gateway.ts'];
const OTHER_PRICE = { [PRICE]: SHOP[PRICE].replace('toFixed(2)', 'toFixed(3)') };
const OTHER_GATEWAY = { [GATEWAY]: SHOP[GATEWAY].replace("'-'", "'/'") };

async function shop() {
	const server = await standIn();
	const [vault, source] = [new TestVault(), makeFolder(SHOP)];
	await vault.generate(source, { model: server.model });
	const refresh = async (options = {}, target = {}) => {
		server.requests.length = 0;
		const { wikis } = await vault.run([{ wiki: NOTES.wiki, ...target }], { model: server.model, ...options });
		return { ...wikis[0], asked: server.requests.flatMap(({ pages }) => pages) };
	};
	return { ...server, vault, source, refresh };
}

test('no change costs no byte, moved code no request, and a changed summary climbs', async () => {
	const { vault, source, model, behaviour, refresh } = await shop();
	const stamps = vault.stamps();
	expect(await refresh()).toMatchObject({ asked: [], rewritten: [] });
	expect(vault.stamps()).toEqual(stamps);

	writeFiles(source, { [PRICE]: `\n\n${SHOP[PRICE].replaceAll('\t', '    ')}` });
	const moved = await refresh();
	expect(moved.asked).toEqual([]);
	expect(moved.rewritten).toContainEqual({ note: NOTES.price, why: 'its facts or links changed' });

	writeFiles(source, OTHER_PRICE);
	const { proposal } = (await vault.prepare([{ wiki: NOTES.wiki }], { model })).wikis[0];
	expect(proposal.changes.changed).toEqual([PRICE]);
	expect(proposal.follows[0]).toEqual({ note: NOTES.price, why: 'its code changed' });
	expect(proposal.follows).toContainEqual({
		note: NOTES.cartModule,
		why: 'only if a summary that it builds on changes',
	});
	expect((await refresh()).asked).toEqual([PRICE]);

	behaviour.summaryChanged = true;
	writeFiles(source, { [PRICE]: SHOP[PRICE].replace('/ 5', '/ 25') });
	const climbed = await refresh();
	expect(climbed.asked).toEqual(
		expect.arrayContaining([PRICE, 'module:src/cart', 'page:architecture', 'page:overview']),
	);
	expect(climbed.asked.some((id) => id.startsWith('topic:'))).toBe(true);
	expect(climbed.asked).not.toContain('module:src/billing');
	expect(climbed.rewritten).toContainEqual({
		note: NOTES.cartModule,
		why: 'the summary of price.ts changed',
	});
});

test("a new file joins a module, a deleted one's note goes to the trash, and a partial refresh leaves the rest stale", async () => {
	const { vault, source, refresh } = await shop();
	rmSync(join(source, 'src/billing/order.ts'));
	writeFiles(source, { ...OTHER_PRICE, 'src/billing/tax.ts': 'export function tax() {}\n' });
	const partial = await refresh({}, { within: 'Wiki/shop/modules/billing' });
	expect(partial.asked).not.toContain(PRICE);
	expect(partial.awaitingProse).toBeGreaterThan(0);
	expect(vault.read('Wiki/shop/modules/billing/billing.md')).toContain('billing/tax.ts');
	expect(await audit(vault.notes(), { diagrams: false })).toEqual([]);

	rmSync(vault.path('Wiki/shop/.state'), { recursive: true });
	const rest = await refresh();
	expect(rest).toMatchObject({ awaitingProse: 0, asked: expect.arrayContaining([PRICE]) });
	expect(rest.asked).not.toContain('src/billing/tax.ts');
	expect(Object.keys(filesIn(vault.root))).toContain('.trash/order.ts.md');
});

test('a refresh aimed by words or by a task note rewrites what that touches, and marks the rest', async () => {
	const { vault, source, refresh, requests } = await shop();
	writeFiles(source, { ...OTHER_PRICE, ...OTHER_GATEWAY });
	const scope = { words: 'we changed the gateway receipt' };
	const pagesInScope = await refresh({ scope });
	expect(pagesInScope.asked).toContain(GATEWAY);
	expect(pagesInScope.asked).not.toContain(PRICE);
	expect(JSON.stringify(requests[0].turns)).toContain(scope.words);
	expect(pagesInScope.needsReview).toContain(NOTES.price);
	expect((await refresh({ scope })).asked).toEqual([]);

	vault.write('Tasks/Show three digits.md', 'Done in `src/cart/price.ts`.');
	expect((await refresh({ scope: { note: 'Tasks/Show three digits.md' } })).asked).toEqual([PRICE]);
	expect(await refresh()).toMatchObject({ asked: [], needsReview: [] });

	await expect(refresh({ scope: { words: 'zebra' } })).rejects.toThrow(/Nothing in shop matches "zebra"/);
	await expect(refresh({ scope: { note: '../secret.md' } })).rejects.toThrow(/There is no note at/);
});

test("regenerating asks afresh for the prose in its scope, each time, and keeps the user's words", async () => {
	const { vault, refresh, requests } = await shop();
	const written = requests.flatMap(({ pages }) => pages).filter((id) => !id.startsWith('concept:'));
	vault.edit(NOTES.price, '## Definitions\n\n', '$&Mine.\n\n');
	vault.edit(NOTES.cartModule, /^---\n/, '$&locked: true\n');
	const locked = vault.read(NOTES.cartModule);

	const anew = await refresh({ regenerates: true });
	expect(new Set(anew.asked)).toEqual(new Set(written.filter((id) => id !== 'module:src/cart')));
	expect(JSON.stringify(requests.map(({ turns }) => turns))).not.toContain('<current');
	expect(anew.rewritten).toContainEqual({ note: NOTES.price, why: 'you asked for new prose' });
	expect(vault.read(NOTES.price)).toContain('Mine.');
	expect(vault.read(NOTES.cartModule)).toBe(locked);
	expect((await refresh()).asked).toEqual([]);

	const { asked } = await refresh({ regenerates: true }, { within: 'Wiki/shop/modules/billing' });
	expect(asked).toContain(GATEWAY);
	expect(asked.filter((id) => !id.includes('src/billing'))).toEqual([]);
});

test('an unfinished regeneration carries on where it was, and a plain refresh gives it up', async () => {
	const { vault, behaviour, refresh } = await shop();
	const stop = async () => {
		behaviour.fail = ({ pages }) => (pages.includes('page:overview') ? 'empty' : undefined);
		expect((await refresh({ regenerates: true })).outcome).toBe('unfinished');
		behaviour.fail = undefined;
	};
	await stop();
	expect((await listWikis(vault.workspace))[0].resume.regenerates).toBe(true);
	const rest = await refresh({ regenerates: true });
	expect(rest).toMatchObject({ outcome: 'done', asked: expect.arrayContaining(['page:overview']) });
	expect(rest.asked).not.toContain(PRICE);

	await stop();
	expect(await refresh()).toMatchObject({ outcome: 'done', asked: [], needsReview: [] });
	expect((await listWikis(vault.workspace))[0].resume).toBeNull();
});

test('a force-push and a change of branch cost only what differs', async () => {
	const { model, requests } = await standIn();
	const repository = makeRepository(SHOP, 'acme/shop');
	commit(repository, { 'README.md': '# Shop\n' });
	const server = await startGitServer(join(repository, '../..'));
	onTestFinished(server.close);
	const [vault, wiki] = [new TestVault(), 'Wiki/acme--shop'];
	await vault.generate(`${server.url}/acme/shop`, { model });
	const asked = () => requests.splice(0).flatMap(({ pages }) => pages.filter((id) => !id.includes(':')));
	asked();

	commit(repository, OTHER_PRICE, 'Rewritten', '--amend');
	await vault.refresh(wiki, { model });
	expect(asked()).toEqual([PRICE]);

	git(repository, 'switch', '--create', 'next');
	commit(repository, OTHER_GATEWAY);
	git(repository, 'switch', 'main');
	vault.edit(`${wiki}/_settings.md`, 'ref: ""', 'ref: next');
	await vault.refresh(wiki, { model });
	expect(asked()).toContain(GATEWAY);
	expect(vault.read(`${wiki}/_acme--shop_overview.md`)).toContain('on `next`');

	git(repository, 'branch', '--delete', '--force', 'next');
	const stamps = vault.stamps();
	await expect(vault.refresh(wiki, { model })).rejects.toThrow(/next/);
	expect(vault.stamps()).toEqual(stamps);
});
