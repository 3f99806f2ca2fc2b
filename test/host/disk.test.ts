import { readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { diskVault } from '../../src/host/disk-vault';
import { Failure } from '../../src/base/failure';
import { nodeDisk } from '../../src/host/node-disk';
import { makeFolder } from '../harness/sources';

const disk = nodeDisk({ sleep });
const everythingIn = (folder) => readdirSync(folder, { recursive: true }).sort();

describe('the disk', () => {
	test('what is not there is null', async () => {
		const folder = makeFolder({ file: '' });
		symlinkSync('loop', `${folder}/loop`);
		for (const path of ['nope', 'file/below', 'loop'].map((name) => `${folder}/${name}`)) {
			const answers = await Promise.all([
				disk.read(path),
				disk.list(path),
				disk.stat(path),
				disk.realPath(path),
			]);
			expect(answers).toEqual([null, null, null, null]);
		}
	});

	test('a listing shows links, and stat follows them', async () => {
		const folder = makeFolder({ 'a/file': 'four' });
		symlinkSync('a/file', `${folder}/link`);
		expect(await disk.list(folder)).toEqual([
			{ name: 'a', kind: 'folder' },
			{ name: 'link', kind: 'link' },
		]);
		expect(await disk.stat(`${folder}/link`)).toEqual({ kind: 'file', size: 4 });
		expect(await disk.realPath(`${folder}/link`)).toBe(`${folder}/a/file`);
	});

	test('writes and moves make their folders, and remove takes a whole one', async () => {
		const folder = makeFolder({});
		await disk.write(`${folder}/a/b/${'n'.repeat(255)}`, 'text');
		await disk.rename(`${folder}/a/b/${'n'.repeat(255)}`, `${folder}/c/file`);
		await disk.remove(`${folder}/a`);
		await disk.remove(`${folder}/nope`);
		expect(everythingIn(folder)).toEqual(['c', 'c/file']);
	});

	test('of writes at once one wins whole, and a failed one leaves no draft', async () => {
		const folder = makeFolder({ 'taken/file': '' });
		const texts = ['a', 'b', 'c'].map((letter) => letter.repeat(2_000_000));
		await Promise.all(texts.map((text) => disk.write(`${folder}/file`, text)));
		expect(texts.includes(readFileSync(`${folder}/file`, 'utf8'))).toBe(true);
		await expect(disk.write(`${folder}/taken`, '')).rejects.toThrow();
		expect(everythingIn(folder)).toEqual(['file', 'taken', 'taken/file']);
	});
});

describe('a vault on disk', () => {
	test('lists by vault path, dot-folders included', async () => {
		const vault = diskVault(disk, makeFolder({ 'w/b.md': '', 'w/a.md': '', 'w/.state/run.json': '' }));
		expect(await vault.list('')).toEqual({ files: [], folders: ['w'] });
		expect(await vault.list('w')).toEqual({ files: ['w/a.md', 'w/b.md'], folders: ['w/.state'] });
		expect(await vault.list('nope')).toEqual({ files: [], folders: [] });
	});

	test('updates at once lose nothing, even when one fails', async () => {
		const vault = diskVault(disk, makeFolder({}));
		const add = (letter) => vault.update('w/a.md', (text) => (text ?? '') + letter);
		await Promise.allSettled([add('a'), vault.update('w/a.md', () => JSON.parse('')), add('b'), add('c')]);
		expect(await vault.read('w/a.md')).toBe('abc');
	});

	test('keeps a byte-order mark, and writes nothing when nothing changes', async () => {
		const folder = makeFolder({ 'a.md': '\ufefftext' });
		const vault = diskVault(disk, folder);
		const { ino } = statSync(`${folder}/a.md`);
		await vault.update('a.md', () => '\ufefftext');
		await vault.update('w/b.md', () => null);
		expect([statSync(`${folder}/a.md`).ino, everythingIn(folder)]).toEqual([ino, ['a.md']]);
	});

	test('the trash keeps every note of one name', async () => {
		const vault = diskVault(disk, makeFolder({ 'a/Note.md': 'a', 'b/Note.md': 'b' }));
		await Promise.all(['a/Note.md', 'b/Note.md', 'nope.md'].map((path) => vault.trash(path)));
		const { files } = await vault.list('.trash');
		expect(files).toEqual(['.trash/Note 2.md', '.trash/Note.md']);
		expect((await Promise.all(files.map(vault.read))).sort()).toEqual(['a', 'b']);
	});

	test('touches nothing outside itself, and never removes itself', async () => {
		const folder = makeFolder({ 'a.md': '' });
		const vault = diskVault(disk, folder);
		await expect(vault.update('w/../../out.md', () => 'text')).rejects.toThrow('outside the vault');
		for (const path of ['', '/', '.', '\\'])
			await expect(vault.remove(path)).rejects.toThrow('The vault itself');
		expect(everythingIn(`${folder}/..`)).toEqual(['shop', 'shop/a.md']);
	});

	test('a note in another encoding is not written over, and two moves never share a place', async () => {
		const latin = Uint8Array.of(99, 97, 102, 0xe9);
		const folder = makeFolder({ 'latin.md': latin, 'mark.md': '\ufffd', 'a.md': 'a', 'b.md': 'b' });
		const vault = diskVault(disk, folder);
		await expect(vault.update('latin.md', (text) => `${text}!`)).rejects.toThrow('is not UTF-8');
		expect([...readFileSync(`${folder}/latin.md`)]).toEqual([...latin]);
		await vault.update('mark.md', (text) => `${text}!`);
		expect(await vault.read('mark.md')).toBe('\ufffd!');

		await Promise.allSettled([vault.move('a.md', 'c.md'), vault.move('b.md', 'c.md')]);
		expect([await vault.read('c.md'), await vault.read('b.md')]).toEqual(['a', 'b']);
	});

	test('a refused write says why', async () => {
		const folder = makeFolder({ file: '', 'folder.md/a': '' });
		const full = { ...disk, write: () => Promise.reject(Object.assign(new Error(), { code: 'ENOSPC' })) };
		for (const [on, path, words] of [
			[disk, 'file/a.md', 'parent folders is a file'],
			[disk, 'folder.md', 'a folder has that name'],
			[full, 'a.md', 'the disk is full'],
		]) {
			const error = await diskVault(on, folder)
				.update(path, () => 'text')
				.catch((thrown) => thrown);
			expect(error).toBeInstanceOf(Failure);
			expect(error.message).toContain(words);
		}
	});
});
