import { Failure } from '../../base/failure';
import { counted } from '../../base/plural';
import { USUAL_CHOICES } from '../../wiki/choices';
import { parseProperty } from '../../wiki/own-properties';
import { choosing, entriesIn, going, type Step, typing } from './step';

const BATCH_SIZES = [1, USUAL_CHOICES.batchSize, 10];

export const snippets: Step = {
	applies: ({ wiki }) => !wiki.project.wiki.site,
	ask: (planning) => ({
		question: 'Should the notes quote code?',
		options: [
			choosing(planning, 'yes', 'Yes, 5 to 15 lines where they matter', { snippets: true }),
			choosing(planning, 'no', 'No, only name it; signatures are still shown', { snippets: false }),
		],
		current: planning.choices.snippets ? 'yes' : 'no',
		recommended: 'yes',
		reason: 'A quote is cut from the source, so you can check the prose against it.',
	}),
};

export const tests: Step = {
	applies: ({ wiki }) => wiki.project.wiki.codebase.tests.length > 0,
	ask: (planning) => ({
		question: 'Where should tests be listed?',
		facts: [['Found', counted(planning.wiki.project.wiki.codebase.tests.length, 'test file')]],
		options: [
			choosing(planning, 'none', 'Nowhere', { tests: 'none' }),
			choosing(planning, 'module', "In a table in each module's note", { tests: 'module' }),
			choosing(planning, 'note', 'In the note of each file and symbol that they test', { tests: 'note' }),
		],
		current: planning.choices.tests,
		recommended: USUAL_CHOICES.tests,
		reason: "Tests' names say what a module promises, and the table costs no request.",
	}),
};

export const properties: Step = {
	ask(planning) {
		const own = planning.choices.properties;
		const hasSome = own.length > 0;
		const edit = typing(
			planning,
			{ id: 'edit', label: hasSome ? 'Change them…' : 'Add some…' },
			{
				title: 'Your own properties',
				label: 'Each as name=value, with semicolons between',
				hint: 'Such as team=payments; reviewed=false; tags=code, wiki',
				answer: own.join('; '),
				read: (text) => ({ properties: entriesIn(text).map((entry) => parseProperty(entry).join('=')) }),
				turn: 'next',
			},
		);
		return {
			question: 'Should every note get properties of your own?',
			options: [
				...(hasSome ? [going('keep', `Keep ${own.join('; ')}`, 'next')] : []),
				choosing(planning, 'none', 'None', { properties: [] }),
				edit,
			],
			current: hasSome ? 'keep' : 'none',
			recommended: hasSome ? 'keep' : 'none',
			reason: hasSome
				? 'They are the ones that you chose.'
				: 'Each note has its type, project, parent, status and files already. More can be added later, for nothing.',
		};
	},
};

export const batchSize: Step = {
	applies: ({ wiki }) => wiki.commission !== undefined && wiki.project.wiki.modules.all.length > 1,
	ask(planning) {
		const now = planning.choices.batchSize;
		const modules = planning.wiki.project.wiki.modules.all.length;
		// The wiki's own size takes the place of the largest.
		const sizes = BATCH_SIZES.includes(now) ? BATCH_SIZES : [...BATCH_SIZES.slice(0, -1), now];
		const label = (size: number) =>
			`${counted(size, 'module')}: up to ${counted(Math.ceil(modules / size), 'stop')}`;
		const other = typing(
			planning,
			{ id: 'other', label: 'Another number…' },
			{
				title: 'Batch size',
				label: 'Modules in a batch',
				hint: `This wiki has ${counted(modules, 'module')}.`,
				answer: String(now),
				read(text) {
					if (!/^[1-9]\d{0,5}$/.test(text)) throw new Failure('Give a whole number above zero.');
					return { batchSize: Number(text) };
				},
				turn: 'next',
			},
		);
		return {
			question: 'How many modules should be written before each stop?',
			options: [
				...sizes.map((size) => choosing(planning, String(size), label(size), { batchSize: size })),
				other,
			],
			current: String(now),
			recommended: String(USUAL_CHOICES.batchSize),
			reason: 'It is enough to judge the prose by, and little is spent before you can change course.',
		};
	},
};
