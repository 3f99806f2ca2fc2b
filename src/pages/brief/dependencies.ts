import { rankBy } from '../../base/collections';
import { counted } from '../../base/plural';
import { packageId } from '../../codebase/ids';
import type { Dependency } from '../../facts/project/project-facts';
import { address, type Block, code, reference, series } from '../../render/document';
import { foldedNames, foldedTable } from '../../render/folding';
import type { Wiki } from '../../wiki/wiki';
import type { Chapter } from '../chapter';
import { dependencyLines, manifestTexts } from '../parts/background';
import { codes } from '../parts/detail-tables';
import { unreadManifests } from '../parts/unread-manifests';
import { listed } from '../prompt/material';
import { section } from '../sections';

const MIN_DEPENDENCIES = 3;

const inScope = ({ facts }: Wiki, scope: Dependency['scope']) =>
	facts.project.dependencies.filter((dependency) => dependency.scope === scope);
const vendored = ({ facts }: Wiki) =>
	facts.skipped.filter(({ reason }) => reason.includes('vendored')).map(({ path }) => path);

function dependencyTable(dependencies: Dependency[]): Block[] {
	const rows = rankBy(dependencies, ({ importers }) => importers.length).map(
		({ name, version, range, importers, registryUrl, docsUrl, ecosystem }) => [
			[reference(packageId(name))],
			codes(range ? [range] : []),
			codes(version ? [version] : []),
			importers.length > 0 ? [counted(importers.length, 'file')] : [],
			series([
				...(registryUrl ? [address(registryUrl, ecosystem)] : []),
				...(docsUrl ? [address(docsUrl, 'docs')] : []),
			]),
		],
	);
	return foldedTable(['Package', 'Declared', 'Locked', 'Imported by', 'Links'], rows);
}

export const dependencies: Chapter = {
	name: 'dependencies',
	title: 'Dependencies',
	about: 'Every outside package, with its version and links.',
	skip(wiki) {
		const count = inScope(wiki, 'runtime').length;
		if (count >= MIN_DEPENDENCIES) return undefined;
		return (
			unreadManifests(wiki) ??
			`the project has ${counted(count, 'run-time dependency', 'run-time dependencies')}`
		);
	},
	facts: {
		opening(wiki) {
			const [runtime, dev] = [inScope(wiki, 'runtime').length, inScope(wiki, 'dev').length];
			const unread = unreadManifests(wiki);
			return [
				unread
					? `${wiki.project} uses at least ${counted(runtime + dev, 'package')}. The lists may be incomplete, because ${unread}.`
					: `${wiki.project} needs ${counted(runtime, 'package')} at run time, and ${dev} more for development.`,
			];
		},
		sections: (wiki) => [
			section('runtime', 'At run time', dependencyTable(inScope(wiki, 'runtime'))),
			section('dev', 'For development', dependencyTable(inScope(wiki, 'dev'))),
			section('vendored', 'Vendored code', foldedNames(vendored(wiki).map(code))),
		],
	},
	prose: {
		group: 'tooling',
		task: 'Explain what this project takes from outside, and what that costs it. The note already has tables of every package. You cannot see advisories or newer releases, so claim none.',
		parts: [
			{
				id: 'kinds',
				heading: 'By kind',
				ask: 'The dependencies grouped by the job that they do, with counts.',
			},
			{
				id: 'build-or-install',
				heading: 'Build or install',
				ask: 'What it writes itself though a package exists, and the reverse.',
			},
			{
				id: 'risks',
				heading: 'Risks',
				ask: 'Deep ties, loose ranges, packages that are declared and never imported, vendored copies.',
			},
		],
		subject: ({ facts }) => facts.project.dependencies.map(({ name, range, scope }) => [name, range, scope]),
		material: (wiki) => [
			...dependencyLines(wiki),
			...listed('Vendored', vendored(wiki), 10),
			...manifestTexts(wiki),
		],
	},
};
