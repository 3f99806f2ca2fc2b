import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import fs from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { diskVault } from '../../src/host/disk-vault';
import { nodeDisk } from '../../src/host/node-disk';
import { ObsidianFiles } from '../../src/obsidian/vault-files';
import { makeFolder, writeFiles } from '../harness/sources';
import { FileSystemAdapter } from './double/adapter';
import { FileManager, Vault } from './double/vault';

async function open(content = {}, disk = fs) {
	const root = makeFolder(content, 'vault');
	const vault = new Vault(new FileSystemAdapter(disk, root));
	await vault.scan();
	const events = [];
	for (const name of ['create', 'modify', 'delete'])
		vault.on(name, ({ path }) => events.push(`${name} ${path}`));
	const files = new ObsidianFiles(
		{ vault, fileManager: new FileManager(vault) },
		diskVault(nodeDisk({ sleep }), root),
	);
	return { root, vault, files, events, text: (path) => readFileSync(`${root}/${path}`, 'utf8') };
}

/** The usual disk of Windows and macOS. */
function ignoringCase() {
	const spell = (folder, part) => {
		const names = existsSync(folder) ? readdirSync(folder) : [];
		return `${folder}${names.find((name) => name.toLowerCase() === part.toLowerCase()) ?? part}/`;
	};
	const onDisk = (path) => path.split('/').slice(1).reduce(spell, '/').slice(0, -1);
	return new Proxy(fs, {
		get:
			(real, name) =>
			(path, ...rest) =>
				real[name](onDisk(path), ...rest),
	});
}

test('notes made at once under one new folder all arrive, through the vault', async () => {
	const { files, events } = await open();
	await Promise.all(['a', 'b', 'c/d'].map((name) => files.update(`Wiki/shop/${name}.md`, () => name)));
	const made = ['Wiki', 'Wiki/shop', 'Wiki/shop/a.md', 'Wiki/shop/b.md', 'Wiki/shop/c', 'Wiki/shop/c/d.md'];
	expect(events).toEqual(made.map((path) => `create ${path}`));
});

test.each(['Wiki/log.md', 'Wiki/.state/log.json'])(
	'updates of %s made at once lose nothing',
	async (path) => {
		const { files, text } = await open();
		await Promise.all([...'abcd'].map((letter) => files.update(path, (current) => (current ?? '') + letter)));
		expect(text(path)).toBe('abcd');
	},
);

test('no change means no write, and no folder', async () => {
	const { files, events, root } = await open({ 'a.md': 'same' });
	await files.update('a.md', (current) => current);
	await files.update('New/b.md', () => null);
	expect(events).toEqual([]);
	expect(readdirSync(root)).toEqual(['a.md']);
});

test.each([{ 'a.md': 'old' }, {}])('what the user saves during an update is built on', async (content) => {
	const { files, root, text } = await open(content);
	await files.update('a.md', (current) => {
		if (current !== 'theirs') writeFiles(root, { 'a.md': 'theirs' });
		return `${current} and ours`;
	});
	expect(text('a.md')).toBe('theirs and ours');
});

test('files that came or went behind the back of the app are seen as they are', async () => {
	const { files, root, text } = await open({ 'gone.md': 'x' });
	writeFiles(root, { 'Synced/new.md': 'theirs' });
	rmSync(`${root}/gone.md`);
	await files.update('Synced/new.md', (current) => `${current}!`);
	await files.update('gone.md', (current) => `was ${current}`);
	expect([text('Synced/new.md'), text('gone.md')]).toEqual(['theirs!', 'was null']);
});

test('where the disk ignores case, the spelling that is there is used', async () => {
	const { files, events, text } = await open({ 'wiki/cart.md': 'theirs' }, ignoringCase());
	await files.update('Wiki/Cart.md', (current) => `${current}!`);
	await files.update('Wiki/Price.md', () => 'new');
	expect(events).toEqual(['modify wiki/cart.md', 'create wiki/Price.md']);
	expect(text('wiki/cart.md')).toBe('theirs!');
});

test('a note is trashed, not deleted', async () => {
	const { files, events, text } = await open({ 'Wiki/a.md': 'kept' });
	await files.trash('Wiki/a.md');
	await files.trash('Wiki/missing.md');
	expect(events).toEqual(['delete Wiki/a.md']);
	expect(text('.trash/a.md')).toBe('kept');
});

test('a full disk is a failure that says so, and leaves no half of a note', async () => {
	const room = 'mine'.length;
	const writeFile = async (path, content) => {
		await fs.writeFile(path, content.slice(0, room));
		if (content.length > room) throw Object.assign(new Error('no space'), { code: 'ENOSPC' });
	};
	const { files, root, text } = await open({ 'old.md': 'mine' }, { ...fs, writeFile });
	for (const path of ['old.md', 'new.md'])
		await expect(files.update(path, (current) => `ours and ${current}`)).rejects.toThrow('the disk is full');
	expect([readdirSync(root), text('old.md')]).toEqual([['old.md'], 'mine']);
});

test('a file in the place of a folder is a failure that says so', async () => {
	const { files } = await open({ Wiki: 'a file' });
	await expect(files.update('Wiki/shop/a.md', () => 'x')).rejects.toThrow('parent folders is a file');
});
