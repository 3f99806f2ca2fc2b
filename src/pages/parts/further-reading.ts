import { unique } from '../../base/collections';
import { packageId } from '../../codebase/ids';
import type { FileFacts } from '../../facts/facts';
import type { Dependency, Technology } from '../../facts/project/project-facts';
import { address, type Block, type Inline, list, reference, series } from '../../render/document';
import { type Level, levelIn } from '../../wiki/choices';
import type { Stamp } from '../../wiki/prose';
import { budgetOf } from '../../wiki/topic';
import type { Wiki } from '../../wiki/wiki';
import { notablePackages } from '../package';
import { labelled, references } from '../sections';

const MAX_PER_NOTE = 3;
const MAX_LINKS: Record<Level, number> = { beginner: 8, intermediate: 3, advanced: 1 };

/** The libraries whose own documentation a wiki may read. */
export function mainLibraries(wiki: Wiki): Dependency[] {
	return notablePackages(wiki)
		.map(({ dependency }) => dependency)
		.filter(({ scope }) => scope === 'runtime')
		.slice(0, budgetOf(wiki).libraries);
}

/** Those of the `main` libraries that these files import, with `first` ahead of the others. */
export function librariesOf(files: FileFacts[], main: Dependency[], first?: Dependency): Dependency[] {
	const used = main.filter(({ importers }) => files.some(({ path }) => importers.includes(path)));
	return unique([...used.filter((library) => library === first), ...used]).slice(0, MAX_PER_NOTE);
}

export interface Sources {
	modules: string[];
	technologies: Technology[];
	libraries: Dependency[];
	level: Level;
}

export function furtherReading(
	{ modules, technologies, libraries, level }: Sources,
	stamp: Stamp | undefined,
	{ choices }: Wiki,
): Block[] {
	const isNew = ({ name }: Technology) => levelIn(name, choices.levels) === 'beginner';
	const sites = [...technologies.filter(isNew), ...libraries, ...technologies].flatMap(
		({ name, docsUrl, ...rest }) => {
			const url = docsUrl ?? ('registryUrl' in rest ? rest.registryUrl : undefined);
			return url ? [[url, address(url, name)] as const] : [];
		},
	);
	const manuals = stamp?.manuals ?? [];
	const read = manuals.filter(({ from }) => from !== 'none');
	const lacked = manuals.flatMap(({ name, from }) => (from === 'none' ? packageId(name) : []));
	return list([
		...labelled('In this wiki', references(modules)),
		...labelled('Documentation', series([...new Map(sites).values()].slice(0, MAX_LINKS[level]))),
		...read.map(({ name, from, version }): Inline[] => [
			'This note draws on the README of ',
			reference(packageId(name)),
			`${version ? ` ${version}` : ''}, from ${from === 'installed' ? 'the installed copy' : 'its registry'}.`,
		]),
		...(lacked.length > 0
			? [['This note had no documentation of ', ...references(lacked), ', so check what it says on that.']]
			: []),
	]);
}
