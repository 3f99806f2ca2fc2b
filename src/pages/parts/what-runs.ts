import { groupBy, rankBy } from '../../base/collections';
import { counted } from '../../base/plural';
import { linesOf } from '../../codebase/codebase';
import { fileId } from '../../codebase/ids';
import { outsideSystems } from '../../codebase/outside';
import { type Program, programsOf } from '../../codebase/programs';
import { publicEntries } from '../../codebase/public-api';
import { productFiles } from '../../codebase/roles';
import type { FileFacts } from '../../facts/facts';
import { languageOf } from '../../facts/project/stack';
import { type Block, code, type Inline, reference, strong } from '../../render/document';
import { foldedTable } from '../../render/folding';
import { pageId } from '../../wiki/ids';
import type { Wiki } from '../../wiki/wiki';
import { detailsIn } from './detail-tables';
import { sizeOfFiles } from './module-facts';

const MAX_NAMED = 3;
/** Of the product's lines. */
const MAIN_LANGUAGE = 0.1;

/** "a, b and c", and past `most`, "a, b and 4 more". */
export function inWords(items: Inline[][], most = Infinity): Inline[] {
	const shown =
		items.length > most ? [...items.slice(0, most - 1), [`${items.length - most + 1} more`]] : items;
	return shown.flatMap((item, index) =>
		index === 0 ? item : [index === shown.length - 1 ? ' and ' : ', ', ...item],
	);
}

/** The programs and libraries, and the outside systems that they talk to. */
export function whatRuns(wiki: Wiki, subject: string): Inline[] {
	const { codebase } = wiki;
	const programs = programsOf(codebase);
	const running = [
		...groupBy(
			programs.filter(({ kind }) => kind !== 'library'),
			({ kind }) => kind,
		).values(),
	].map((same) => programsInWords(same));
	const libraries = programs.filter(({ kind }) => kind === 'library');
	const files = productFiles(codebase);
	const languages = mainLanguages(files);
	const written = `${languages.length > 0 ? `written in ${languages.join(' and ')}, ` : ''}with ${sizeOfFiles(files)}`;
	const isLibrary = libraries.length > 0 || wiki.flows.some(({ kind }) => kind === 'call');
	const what: Inline[] =
		running.length > 0
			? [`${subject} runs as `, ...inWords(running)]
			: isLibrary
				? [
						`${subject} is `,
						...(libraries.length > 1 ? [strong(`${libraries.length} libraries`)] : ['a ', strong('library')]),
					]
				: [];
	if (what.length === 0) return [`${subject} is ${written}.`];
	const systems = outsideSystems(codebase);
	const stores = systems.filter(({ kind }) => kind === 'database').map(({ name }) => [name]);
	const services = systems
		.filter(({ kind }) => kind === 'service')
		.map(({ name, isHost }) => [isHost ? code(name) : name]);
	const counts = [
		[detailsIn(files, 'routes').length, 'route', 'api'],
		[detailsIn(codebase.files, 'tables').length, 'table', 'data-model'],
		[running.length > 0 ? 0 : publicEntries(codebase).length, 'public name', 'api'],
	] as const;
	const has = [
		...counts.flatMap(([count, noun, page]) =>
			count > 0 ? [[reference(pageId(page), counted(count, noun))]] : [],
		),
		...(running.length > 0 && libraries.length > 0
			? [[counted(libraries.length, 'library', 'libraries')]]
			: []),
	];
	return [
		...what,
		...(stores.length > 0 ? [', on ', ...inWords(stores)] : []),
		...(services.length > 0 ? [', and calls ', ...inWords(services, MAX_NAMED)] : []),
		running.length + stores.length + services.length > 0 ? `. It is ${written}` : `, ${written}`,
		...(has.length > 0 ? [', and has ', ...inWords(has)] : []),
		'.',
	];
}

function mainLanguages(files: FileFacts[]): string[] {
	const programs = files.filter(({ language }) => language !== 'template');
	return rankBy(
		groupBy(programs, ({ language }) => language),
		([, own]) => linesOf(own),
	)
		.filter(([, own]) => linesOf(own) >= linesOf(programs) * MAIN_LANGUAGE)
		.slice(0, 2)
		.map(([id]) => languageOf(id).name);
}

/** Of one kind. */
function programsInWords(same: Program[]): Inline[] {
	const [{ kind = 'command', framework } = {}] = same;
	const names = same.flatMap(({ name }) => (name ? [[code(name)]] : []));
	if (kind === 'command' && names.length === same.length)
		return ['the ', strong(same.length > 1 ? 'commands' : kind), ' ', ...inWords(names, MAX_NAMED + 1)];
	return [
		same.length > 1 ? `${same.length} ` : 'a ',
		strong(same.length > 1 ? `${kind}s` : kind),
		framework ? ` (${framework})` : '',
	];
}

export function programTable({ codebase }: Wiki): Block[] {
	const rows = programsOf(codebase).map(({ kind, name, entry, reason }) => [
		[kind, ...(name ? [' ', code(name)] : [])],
		[reference(fileId(entry.path), entry.path)],
		name && reason.includes(name) ? [] : [reason],
	]);
	return foldedTable(['What runs', 'Starts at', 'Why'], rows, 6);
}
