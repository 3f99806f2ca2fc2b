import { groupBy, rankBy, unique } from '../../base/collections';
import { counted } from '../../base/plural';
import { fileId, symbolId } from '../../codebase/ids';
import { centralFiles } from '../../codebase/importance';
import { roleOf } from '../../codebase/roles';
import type { FileFacts } from '../../facts/facts';
import { reference, sourceLink } from '../../render/document';
import { foldedNames, foldedTable } from '../../render/folding';
import type { Wiki } from '../../wiki/wiki';
import { codeOf } from '../central-code';
import type { Chapter } from '../chapter';
import { buildLines, buildTexts, testLines } from '../parts/background';
import { detailsIn } from '../parts/detail-tables';
import { moduleReference } from '../parts/module-facts';
import { listed, testCode, within } from '../prompt/material';
import { references, section } from '../sections';

const SET_UP = /(^|\/)(conftest|setup|(test|spec)[_-]?(helper|util)s?|fixtures?)\.\w+$/i;

const casesIn = (file: FileFacts) => file.details.tests ?? [];
const suites = ({ facts }: Wiki) =>
	rankBy(
		facts.files.filter((file) => file.isTest || casesIn(file).length > 0),
		(file) => casesIn(file).length,
	);

const isTested = (file: FileFacts, { codebase }: Wiki) =>
	codebase.testedBy(file.path).length > 0 || casesIn(file).length > 0;
const untested = (wiki: Wiki) =>
	centralFiles(wiki.codebase)
		.filter((file) => !file.hasNoCode && !isTested(file, wiki))
		.map(({ path }) => fileId(path));

export const testingStrategy: Chapter = {
	name: 'testing-strategy',
	title: 'Testing strategy',
	about: 'What the tests cover, and what they leave out.',
	skip: (wiki) => (suites(wiki).length === 0 ? 'this copy of the source has no tests' : undefined),
	facts: {
		opening(wiki) {
			const { files } = wiki.codebase;
			const cases = detailsIn(wiki.facts.files, 'tests').length;
			const overHttp = detailsIn(wiki.facts.files, 'tests').filter(({ routes }) => routes).length;
			const tested = files.filter((file) => isTested(file, wiki)).length;
			return [
				`There are ${counted(cases, 'named test')} in ${counted(suites(wiki).length, 'file')}. They use ${tested} of the ${counted(files.length, 'source file')} directly${overHttp > 0 ? ' or by a request' : ''}; this is read from the code, and no test was run.`,
			];
		},
		sections(wiki) {
			const rows = suites(wiki).map((file) => {
				const exercised = casesIn(file).flatMap(({ exercises }) =>
					exercises.flatMap(({ path, name }) =>
						roleOf(path, wiki.codebase) === 'test' ? [] : symbolId(path, name),
					),
				);
				const mostCalled = rankBy(
					groupBy(exercised, (id) => id),
					([, calls]) => calls.length,
				).map(([id]) => id);
				return [
					[sourceLink(file, file.path.split('/').slice(-2).join('/'))],
					[String(casesIn(file).length)],
					references(mostCalled, 3),
				];
			});
			const modules = unique(
				centralFiles(wiki.codebase).flatMap(({ path }) => wiki.modules.of(path) ?? []),
			).map((module) => [
				[moduleReference(module)],
				[`${module.files.filter((file) => isTested(file, wiki)).length} of ${module.files.length}`],
			]);
			return [
				section('modules', 'By module', foldedTable(['Module', 'Files that tests use'], modules)),
				section('suites', 'Test files', foldedTable(['File', 'Tests', 'Exercises'], rows, 6)),
				section(
					'untested',
					'Central files that no test uses directly',
					foldedNames(untested(wiki).map((id) => reference(id))),
				),
			];
		},
	},
	prose: {
		group: 'tooling',
		task: 'Explain how this project is tested, from its real tests. The note already has tables of the test files and of what they use. No test was run, so claim no result or coverage figure.',
		parts: [
			{
				id: 'approach',
				heading: 'What is covered, and how',
				ask: 'The kinds of test, what each is trusted to catch, and a quote of a typical one.',
			},
			{
				id: 'quality',
				heading: 'Quality and doubles',
				ask: 'Whether the tests would fail if the code were wrong; what is faked, and what that hides.',
			},
			{ id: 'ci', heading: 'In CI', ask: 'When the tests run.' },
			{ id: 'holes', heading: 'Gaps', ask: 'What the facts show to be untested, and would hurt most.' },
		],
		subject: (wiki) =>
			suites(wiki)
				.map(({ path }) => path)
				.sort(),
		material: (wiki) => [
			...testLines(wiki),
			...listed(
				'Test files',
				suites(wiki).map(
					(file) =>
						`${fileId(file.path)}: ${casesIn(file)
							.slice(0, 4)
							.map(({ name }) => name)
							.join('; ')}`,
				),
				25,
			),
			...listed('Central files that no test uses directly', untested(wiki), 12),
			...buildLines(wiki),
			...buildTexts(wiki),
			// The largest suites are often of one kind, so a few tests of each say more.
			...within(
				2500,
				suites(wiki)
					.slice(0, 12)
					.flatMap((file) =>
						casesIn(file)
							.slice(0, 1)
							.map((test) => testCode(file, test)),
					),
			),
			...codeOf(
				wiki.codebase.tests.filter((file) => SET_UP.test(file.path)),
				800,
				wiki.codebase,
			),
		],
	},
};
