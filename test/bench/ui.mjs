import { atMost, milliseconds } from './figures.mjs';
import { importTypeScript } from './import-typescript.mjs';
import { installed } from './programs.mjs';
import { DJANGO } from './speed.mjs';

export async function ui() {
	const { measureResponsiveness } = await importTypeScript('test/obsidian/responsiveness.ts');
	const { loadMilliseconds, blocks } = await measureResponsiveness(installed(DJANGO.path, DJANGO.name));
	for (const block of blocks) {
		const time = `${milliseconds(block.milliseconds)} (CPU ${milliseconds(block.cpuMilliseconds)})`;
		console.error(`Blocked for ${time}: ${block.causes.join(', ')}`);
	}
	return {
		title: 'Responsiveness: the plugin in Chromium',
		rows: [
			atMost('Loading the plugin', loadMilliseconds, 174, milliseconds),
			atMost(`Longest block of the UI thread, ${DJANGO.name}`, blocks[0].milliseconds, 100, milliseconds),
		],
	};
}
