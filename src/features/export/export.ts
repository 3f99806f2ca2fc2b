import { Failure } from '../../base/failure';
import { shortHash } from '../../base/hash';
import { inside } from '../../base/vault-path';
import { pacer } from '../../host/pacer';
import type { VaultFiles } from '../../host/ports';
import type { Project } from '../../run/project';
import type { PrepareOptions } from '../../run/request';
import { VaultWriter } from '../../vault/vault-writer';
import { overviewHtml } from './overview';

const NAME = 'interactive-overview';
const SEAL = /<!-- codebase-wiki export ([0-9a-f]+) -->\r?\n$/;

export interface Exported {
	/** On disk. */
	file: string;
	/** In the vault, or in the folder that was asked for. */
	path: string;
	modules: number;
}

/** An export as we wrote it, which a later one may replace. */
function isUneditedExport(text: string): boolean {
	const seal = SEAL.exec(text.slice(-100));
	return seal?.[1] === shortHash(text.slice(0, -(seal?.[0].length ?? 0)).replaceAll('\r\n', '\n'));
}

/** Into the wiki's folder, or else to `to`. A file that is not an unedited export is never replaced. */
export async function exportOverview(
	project: Project,
	options: PrepareOptions = {},
	to?: { folder: VaultFiles; name: string },
): Promise<Exported> {
	const { workspace, wiki, folder } = project;
	if (wiki.site)
		throw new Failure(`${wiki.project} is a website, with no modules to show; export a wiki of code.`);
	options.onStep?.('Drawing the map');
	const html = await overviewHtml(project, pacer(workspace.host.clock, options.signal));
	const text = `${html}<!-- codebase-wiki export ${shortHash(html)} -->\n`;

	const files = to?.folder ?? workspace.vault;
	const writer = new VaultWriter(files, undefined, options.signal);
	for (let copy = 1; ; copy++) {
		const path = to?.name ?? inside(folder, `${NAME}${copy > 1 ? ` ${copy}` : ''}.html`);
		const file = inside(files.root, path);
		await writer.edit(path, await writer.read(path), (current) =>
			current === null || isUneditedExport(current) ? text : current,
		);
		if ((await writer.read(path)) === text) return { file, path, modules: wiki.modules.all.length };
		if (to) throw new Failure(`${file} already exists and is not an unedited export; name another file.`);
	}
}
