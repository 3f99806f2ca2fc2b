import { join, relative } from 'pathe';
import type { Disk } from '../../../host/ports';
import { decodeText } from '../../../source/text';

const REPORT = /\.(xml|trx|tap|json)$/i;
const LIKELY = /junit|xunit|report|result|surefire|(^|\/)test[^/]*\.xml$|\.(trx|tap)$/i;
const NEVER_SEARCHED = /^(node_modules|\.git|\.?venv|vendor|__pycache__|debug|release|classes)$/;
const MAX_FOLDERS = 3000;
const MAX_BYTES = 100_000_000;

export interface ReportSearch {
	disk: Disk;
	/** Our own folder for this run's reports. */
	reports: string;
	/** The repository, in which a script may leave reports of its own. */
	root: string;
	command: string;
	/** A report from before this moment is another run's. */
	since: number;
}

/** The text of each file that this run wrote and that may be a report, by a name to show. */
export async function reportFiles({
	disk,
	reports,
	root,
	command,
	since,
}: ReportSearch): Promise<Map<string, string>> {
	const named = command.split(/[\s"'=]+/).filter((word) => REPORT.test(word));
	const inRepository = (await filesUnder(disk, root)).filter((path) => {
		const own = relative(root, path);
		return REPORT.test(own) && LIKELY.test(own);
	});
	const paths = [
		...(await filesUnder(disk, reports)),
		...inRepository,
		...named.map((word) => (/^([a-z]:)?[\\/]/i.test(word) ? word : join(root, word))),
	];
	const texts = new Map<string, string>();
	for (const path of new Set(paths)) {
		const [modified, stat] = await Promise.all([disk.modifiedAt(path), disk.stat(path)]).catch(() => []);
		if (!modified || modified < since || stat?.kind !== 'file' || stat.size > MAX_BYTES) continue;
		const bytes = await disk.read(path).catch(() => null);
		const text = bytes && (decodeText(bytes) ?? new TextDecoder().decode(bytes));
		if (text) texts.set(relative(path.startsWith(reports) ? reports : root, path), text);
	}
	return texts;
}

/** The shallowest first, as far as a limit. Links are not followed. */
async function filesUnder(disk: Disk, top: string): Promise<string[]> {
	const folders = [top];
	const files: string[] = [];
	for (const folder of folders) {
		for (const { name, kind } of (await disk.list(folder).catch(() => null)) ?? []) {
			if (kind === 'file') files.push(join(folder, name));
			if (kind === 'folder' && !NEVER_SEARCHED.test(name) && folders.length < MAX_FOLDERS)
				folders.push(join(folder, name));
		}
	}
	return files;
}
