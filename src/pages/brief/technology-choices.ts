import { counted } from '../../base/plural';
import { packageId } from '../../codebase/ids';
import { address, reference, series } from '../../render/document';
import { foldedNames, foldedTable } from '../../render/folding';
import { levelIn } from '../../wiki/choices';
import type { Chapter } from '../chapter';
import { notablePackages } from '../package';
import { dependencyLines, manifestTexts } from '../parts/background';
import { section } from '../sections';

export const technologyChoices: Chapter = {
	name: 'technology-choices',
	title: 'Technology choices',
	about: 'The languages, frameworks and packages that it is built with.',
	facts: {
		opening({ project, facts, codebase }) {
			const names = facts.project.stack.map(({ name }) => name);
			const files = counted(codebase.files.length, 'source file');
			return names.length > 0
				? [`${project} is built with `, ...series(names, 6), '.']
				: [`No known technology shows in its ${files}.`];
		},
		first: ['stack'],
		sections(wiki) {
			const { stack, dependencies } = wiki.facts.project;
			const rows = stack.map(({ name, category, dependency, docsUrl }) => {
				const declared = dependencies.find((candidate) => candidate.name === dependency);
				const version = declared?.version ?? declared?.range ?? '';
				return [
					[address(docsUrl ?? declared?.registryUrl, name)],
					[category],
					// The package is only a database's client, so its version is not the database's.
					[version && category === 'database' ? `${dependency} ${version}` : version],
					[levelIn(name, wiki.choices.levels)],
				];
			});
			const packages = notablePackages(wiki).map(({ dependency }) => packageId(dependency.name));
			return [
				section('stack', 'The stack', foldedTable(['Technology', 'Kind', 'Version', 'Your level'], rows)),
				section(
					'packages',
					'Packages that the code imports',
					foldedNames(packages.map((id) => reference(id))),
				),
			];
		},
	},
	prose: {
		group: 'tooling',
		task: 'Explain why this project is built with what it is built with. The note already has a table of the stack. Reasons that the project does not state are inferences.',
		parts: [
			{
				id: 'choices',
				heading: 'The choices',
				ask: 'For each of the two to four choices that shape the code most, under a subheading: the likely reason, what it costs here, and the real alternatives. Choosing to do without a library is a choice too.',
			},
			{
				id: 'fit',
				heading: 'How they fit',
				ask: 'Where the choices support each other, and where they rub.',
			},
		],
		subject: ({ facts }) => facts.project.stack.map(({ name }) => name).sort(),
		material: (wiki) => [...dependencyLines(wiki), ...manifestTexts(wiki)],
	},
};
