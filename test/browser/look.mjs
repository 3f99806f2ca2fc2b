// node test/browser/look.mjs VAULT [NOTE...]
// Saves screenshots of the notes in test/.output/screenshots/. With no note, renders every diagram of the vault.
import { basename } from 'node:path';
import { openVault } from './obsidian.mjs';

const [vault, ...notes] = process.argv.slice(2);
if (!vault) throw new Error('Usage: node test/browser/look.mjs VAULT [NOTE...]');

const obsidian = await openVault(vault);
try {
	for (const note of notes) {
		await obsidian.openNote(note);
		await obsidian.screenshot(`note-${basename(note, '.md')}`, { whole: true });
	}
	const diagrams = notes.length === 0 ? await obsidian.renderDiagrams() : undefined;
	console.log(JSON.stringify({ diagrams, errors: obsidian.errors }, null, 2));
	if (obsidian.errors.length > 0 || diagrams?.failures.length > 0) process.exitCode = 1;
} finally {
	await obsidian.close();
}
