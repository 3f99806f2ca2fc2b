import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { indexPack } from '../../src/source/git/pack/index-pack';
import { commit, git, makeRepository } from '../harness/sources';

const index = (pack) => indexPack(pack, async () => undefined);

/** Has every type of object, an empty one, chains of deltas, and copies of over 64 KB. */
function packed(deltasByOffset: boolean) {
	const lines = Array.from({ length: 5000 }, (_, at) => createHash('sha1').update(`${at}`).digest('hex'));
	const folder = makeRepository({ empty: '' });
	for (let version = 1; version <= 8; version++) {
		lines.splice(version * 7, 1);
		commit(folder, { 'long.txt': lines.join('\n'), 'short.txt': lines.slice(0, 60).join('\n') });
	}
	git(folder, 'tag', '--annotate', '--message=Release', 'v1');
	git(folder, '-c', `repack.useDeltaBaseOffset=${deltasByOffset}`, 'repack', '-adf');
	const packs = `${folder}/.git/objects/pack`;
	const path = (ending) => `${packs}/${readdirSync(packs).find((name) => name.endsWith(ending))}`;
	expect(git(folder, 'verify-pack', '--stat-only', path('.idx'))).toContain('chain length = 1');
	return { pack: readFileSync(path('.pack')), indexByGit: readFileSync(path('.idx')) };
}

test.each([true, false])('writes the very index that git does (deltas by offset: %s)', async (byOffset) => {
	const { pack, indexByGit } = packed(byOffset);
	expect(Buffer.from(await index(pack))).toEqual(indexByGit);
});

test('refuses a damaged pack, even under a checksum that fits', async () => {
	const { pack } = packed(true);
	const signed = (body) => Buffer.concat([body, createHash('sha1').update(body).digest()]);
	const body = pack.subarray(0, -20);
	const overcounted = Buffer.from(body).fill(255, 8, 12);
	for (const damaged of [
		body,
		signed(body.subarray(0, 5000)),
		signed(Buffer.from(body).fill(7, 5000, 5010)),
		signed(overcounted),
	]) {
		await expect(index(damaged)).rejects.toThrow();
	}
});
