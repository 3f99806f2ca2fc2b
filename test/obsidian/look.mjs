// node test/obsidian/look.mjs VAULT NOTE...
// Saves screenshots of the notes, light and dark, in test/.output/screenshots/.
import { basename } from 'node:path';
import { openVault } from './obsidian.mjs';

const [vault, ...notes] = process.argv.slice(2);
if (notes.length === 0) throw new Error('Usage: node test/obsidian/look.mjs VAULT NOTE...');

const obsidian = await openVault(vault);
try {
	for (const note of notes) {
		await obsidian.openNote(note);
		await obsidian.screenshot(`note-${basename(note, '.md')}`, { whole: true });
	}
	for (const error of obsidian.errors) console.error(error);
	if (obsidian.errors.length > 0) process.exitCode = 1;
} finally {
	await obsidian.close();
}
