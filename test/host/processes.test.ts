import { join } from 'pathe';
import { expect, test } from 'vitest';
import { nodeProcesses } from '../../src/host/processes';
import { makeFolder, testHost } from '../harness/sources';
import { isAlive } from '../features/tests/testing';

const PATIENT = { timeout: 20_000 };

function start(line: string, folder = makeFolder({})) {
	const stopping = new AbortController();
	const seen = { text: '' };
	const ended = nodeProcesses(testHost().clock).run({
		line,
		folder,
		environment: { PATH: process.env.PATH },
		onOutput: (text) => (seen.text += text),
		signal: stopping.signal,
	});
	const ids = () => seen.text.match(/^\d+$/gm) ?? [];
	return { ended, seen, ids, stop: () => stopping.abort() };
}

test('gives both outputs in order, the status, and no input', async () => {
	const { ended, seen } = start('echo één; echo two >&2; cat; echo three; exit 7');
	expect(await ended).toBe(7);
	expect(seen.text).toBe('één\ntwo\nthree\n');
});

test('stopping ends the children: one that ignores the signal, and one in a group of its own', async () => {
	const { ended, ids, stop } = start(
		`sleep 60 & echo $!; sh -c 'trap "" TERM; echo $$; exec sleep 60' & setsid sh -c 'echo $$; exec sleep 60' & wait`,
	);
	await expect.poll(() => ids().length, PATIENT).toBe(3);
	expect(ids().map(isAlive)).toEqual([true, true, true]);
	stop();
	expect(await ended).toBeNull();
	await expect.poll(() => ids().filter(isAlive), PATIENT).toEqual([]);
});

test('a server that the command leaves running is taken down', async () => {
	const { ended, ids } = start('sleep 60 & echo $!');
	expect(await ended).toBe(0);
	expect(ids()).toHaveLength(1);
	await expect.poll(() => ids().filter(isAlive), PATIENT).toEqual([]);
});

test('a folder that is gone is one sentence', async () => {
	await expect(start('true', join(makeFolder({}), 'gone')).ended).rejects.toThrow(
		/check that the folder is there/,
	);
});
