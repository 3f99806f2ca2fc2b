import { join } from 'node:path';
import { importTypeScript } from './import-typescript.mjs';
import { installed, npmPackage } from './programs.mjs';
import { DJANGO, GO } from './speed.mjs';

/** The least that the best published method reaches on systems that people labelled. */
const TARGET = 0.29;

export async function grouping() {
	const { recoveredIn } = await importTypeScript('test/codebase/flattened.ts');
	const go = installed(GO.path, GO.name);
	const folders = {
		[DJANGO.name]: installed(DJANGO.path, DJANGO.name),
		"Go's compiler": join(go, 'cmd/compile/internal'),
		"Go's linker": join(go, 'cmd/link/internal'),
		"Go's crypto": join(go, 'crypto'),
		'mobx 6.16.1': join(await npmPackage('mobx', '6.16.1'), 'src'),
	};
	const rows = [];
	for (const [name, folder] of Object.entries(folders)) {
		const { files, subsystems, modules } = await recoveredIn(folder);
		rows.push({
			measure: `${name}, ${files} files`,
			figure: `${subsystems.toFixed(2)} / ${modules.toFixed(2)}`,
			target: `subsystems at least ${TARGET}`,
			isMet: subsystems >= TARGET,
		});
	}
	return { title: 'Folders recovered after flattening: adjusted Rand index of subsystems / modules', rows };
}
