import { Failure } from '../../base/failure';
import { counted } from '../../base/plural';
import { DEFAULT_CHOICES } from '../../wiki/choices';
import { parseProperty } from '../../wiki/own-properties';
import { choiceOption, entriesIn, stepOption, type Step, textOption } from './step';

const BATCH_SIZES = [1, DEFAULT_CHOICES.batchSize, 10];

export const snippets: Step = {
	applies: ({ wiki }) => !wiki.project.wiki.site,
	ask: (session) => ({
		question: 'Should the notes quote code?',
		options: [
			choiceOption(session, 'yes', 'Yes, 5 to 15 lines where they matter', { snippets: true }),
			choiceOption(session, 'no', 'No, only name it; signatures are still shown', { snippets: false }),
		],
		current: session.choices.snippets ? 'yes' : 'no',
		recommended: 'yes',
		reason: 'A quote is cut from the source, so you can check the prose against it.',
	}),
};

export const tests: Step = {
	applies: ({ wiki }) => wiki.project.wiki.codebase.tests.length > 0,
	ask: (session) => ({
		question: 'Where should tests be listed?',
		facts: [['Found', counted(session.wiki.project.wiki.codebase.tests.length, 'test file')]],
		options: [
			choiceOption(session, 'none', 'Nowhere', { tests: 'none' }),
			choiceOption(session, 'module', "In a table in each module's note", { tests: 'module' }),
			choiceOption(session, 'note', 'In the note of each file and symbol that they test', { tests: 'note' }),
		],
		current: session.choices.tests,
		recommended: DEFAULT_CHOICES.tests,
		reason: 'Test names show what a module should do, and the table is free.',
	}),
};

export const properties: Step = {
	ask(session) {
		const own = session.choices.properties;
		const hasSome = own.length > 0;
		const edit = textOption(
			session,
			{ id: 'edit', label: hasSome ? 'Change them…' : 'Add some…' },
			{
				title: 'Your own properties',
				label: 'Each as name=value, with semicolons between',
				hint: 'Such as team=payments; reviewed=false; tags=code, wiki',
				answer: own.join('; '),
				read: (text) => ({ properties: entriesIn(text).map((entry) => parseProperty(entry).join('=')) }),
				next: 'next',
			},
		);
		return {
			question: 'Should every note get properties of your own?',
			options: [
				...(hasSome ? [stepOption('keep', `Keep ${own.join('; ')}`, 'next')] : []),
				choiceOption(session, 'none', 'None', { properties: [] }),
				edit,
			],
			current: hasSome ? 'keep' : 'none',
			recommended: hasSome ? 'keep' : 'none',
			reason: hasSome
				? 'You chose these properties.'
				: 'Each note has its type, project, parent, status and files already. You can add more later, for free.',
		};
	},
};

export const batchSize: Step = {
	applies: ({ wiki }) => wiki.planner !== undefined && wiki.project.wiki.modules.all.length > 1,
	ask(session) {
		const now = session.choices.batchSize;
		const modules = session.wiki.project.wiki.modules.all.length;
		// The wiki's own size takes the place of the largest.
		const sizes = BATCH_SIZES.includes(now) ? BATCH_SIZES : [...BATCH_SIZES.slice(0, -1), now];
		const label = (size: number) =>
			`${counted(size, 'module')}: up to ${counted(Math.ceil(modules / size), 'stop')}`;
		const other = textOption(
			session,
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
				next: 'next',
			},
		);
		return {
			question: 'How many modules should be written before each stop?',
			options: [
				...sizes.map((size) => choiceOption(session, String(size), label(size), { batchSize: size })),
				other,
			],
			current: String(now),
			recommended: String(DEFAULT_CHOICES.batchSize),
			reason: 'That is enough to judge the prose, and costs little if you change your mind.',
		};
	},
};
