import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'pathe';
import { expect, test } from 'vitest';
import type { Host } from '../../src/host/ports';
import { makeFolder, testHost, writeFiles } from '../harness/sources';
import { callsOf, factsIn } from './facts-of';
import { interceptingWorkers } from './intercepting-workers';

const FILES = {
	'a.ts': "import { b } from './b';\nexport const a = () => b();",
	'b.ts': 'export function b() {}',
	'c.py': 'def c(): pass',
};

const cacheFiles = ({ folders }: Host) =>
	readdirSync(folders.cache, { recursive: true, encoding: 'utf8' })
		.map((path) => join(folders.cache, path))
		.filter((path) => statSync(path).isFile());

/** A worker asks for a grammar only when it has a file to parse. */
async function gatherWatched(folder: string, host: Host) {
	const grammars: string[] = [];
	const watched = interceptingWorkers(host, (message) => {
		if (message.type === 'binary' && message.name !== 'runtime') grammars.push(message.name);
		return 'deliver';
	});
	return { facts: await factsIn(folder, watched), grammars: grammars.sort() };
}

test('a second run parses only what changed, and links it afresh', async () => {
	const [folder, host] = [makeFolder(FILES), testHost()];
	const first = await gatherWatched(folder, host);
	expect(first.grammars).toEqual(['python', 'typescript']);
	expect(await gatherWatched(folder, host)).toEqual({ facts: first.facts, grammars: [] });

	writeFiles(folder, { 'b.ts': 'export function x() {}' });
	const changed = await gatherWatched(folder, host);
	expect(changed.grammars).toEqual(['typescript']);
	expect(callsOf(changed.facts, 'a.ts')).toEqual([]);
	expect(changed.facts).toEqual(await factsIn(folder));
});

test.each([
	['cut short', (text: string) => text.slice(0, -9)],
	['altered', (text: string) => text.replaceAll('"name":"b"', '"name":"z"')],
	['of another version', (text: string) => `0${text}`],
	['empty', () => ''],
])('a cache that is %s changes nothing', async (_, damage) => {
	const [folder, host] = [makeFolder(FILES), testHost()];
	const first = await gatherWatched(folder, host);
	for (const path of cacheFiles(host)) writeFileSync(path, damage(readFileSync(path, 'utf8')));
	expect(await gatherWatched(folder, host)).toEqual(first);
});

test('a cache that cannot be written changes nothing', async () => {
	const [folder, host] = [makeFolder(FILES), testHost()];
	writeFileSync(host.folders.cache, 'a file where the folder should be');
	expect(await factsIn(folder, host)).toEqual(await factsIn(folder));
});

test('the cache drops batches that are not used, and the sources used longest ago', async () => {
	const [folder, host] = [makeFolder(FILES), testHost()];
	const root = join(host.folders.cache, 'facts');
	await factsIn(folder, host);
	const [own = ''] = readdirSync(root);
	const small = Array.from({ length: 205 }, (_, time) => [`small${time}/usage`, `${time + 1} 10`] as const);
	writeFiles(root, { [`${own}/99`]: 'stale', ...Object.fromEntries(small) });
	writeFiles(folder, { 'c.py': 'def d(): pass' });
	await factsIn(folder, host);
	expect(readdirSync(join(root, own))).toEqual(['0', 'usage']);
	expect(readdirSync(root)).toHaveLength(200);
	expect(readdirSync(root)).not.toContain('small5');

	writeFiles(root, { 'newer/usage': '1000 300000000', 'older/usage': '999 300000000' });
	writeFiles(folder, { 'c.py': 'def e(): pass' });
	await factsIn(folder, host);
	expect(readdirSync(root).sort()).toEqual([own, 'newer'].sort());
});
