import { counted } from '../../base/plural';
import { OUT_OF_FOCUS } from '../../codebase/focus';
import { treeOf } from '../../codebase/modules/module-tree';
import { filledIn } from '../../codebase/modules/outline';
import { hostOf } from '../../model/refusals';
import { leftOut } from '../../pages/system/verification';
import { defaultGranularity, GRANULARITIES, readerOptionsIn } from '../../wiki/choices';
import { presentFacts } from '../wording/lists';
import { treeLines } from '../wording/modules';
import { readerOptionsText } from '../wording/reader-options';
import { priceText, proposalFacts, sendingSentence } from '../wording/run';
import { askForGrouping, groupingOffer } from './better-grouping';
import { batchOf } from './module-batches';
import type { GuideSession } from './session';
import { noteCounts, sampleModule, samplesOf } from './samples';
import {
	choiceOption,
	entriesIn,
	type StepQuestion,
	type Step,
	stepOption,
	type StepOption,
	textOption,
	untilValid,
} from './step';
import { TreeEditor } from './tree-editor';
import { followsFolders } from '../../codebase/modules/by-folders';

/** More files than a module's note can tell of one by one. */
const CROWDED = 20;

export const scan: Step = {
	ask(session) {
		const { ui, choices } = session;
		const { proposal, project } = session.wiki;
		const { wiki } = project;
		const left = leftOut(wiki).filter(({ reason }) => reason !== OUT_OF_FOCUS);
		const unparsed = wiki.codebase.files.filter((file) => !file.parsed).length;
		return {
			question: 'Is the scan right?',
			facts: presentFacts([
				...proposalFacts(proposal).filter(([label]) =>
					['Source', 'Stack', 'Found', 'Your level'].includes(label),
				),
				['Excluded', choices.exclude.join('; ')],
				['Scope', readerOptionsText(choices)],
			]),
			lists: [
				['Files that the wiki covers', wiki.codebase.files.map(({ path }) => path)],
				['Left out', left.map(({ path, reason }) => `${path}: ${reason}`)],
				['Warnings', proposal.warnings],
			],
			options: [
				stepOption('yes', 'Yes, go on', 'next'),
				textOption(
					session,
					{ id: 'exclude', label: 'Change what is left out…' },
					{
						title: 'Leave out',
						label: 'Patterns, with semicolons between',
						hint: 'Written as in .gitignore, such as examples/; *.generated.ts',
						answer: choices.exclude.join('; '),
						read: (text) => ({ exclude: entriesIn(text) }),
						next: 'again',
					},
				),
				stepOption('reader-options', 'Change the focus, the language or the instructions…', 'again', () =>
					untilValid(
						session,
						readerOptionsIn(choices),
						(readerOptions, errorText) => ui.askReaderOptions(readerOptions, errorText),
						readerOptionsIn,
					),
				),
				stepOption('levels', 'Change your knowledge levels…', 'again', async () =>
					session.change({ levels: await ui.askLevels(proposal.levels) }),
				),
			],
			recommended: 'yes',
			reason:
				unparsed > 0
					? `All but ${counted(unparsed, 'file')} could be parsed, and those are still listed.`
					: 'All source files could be read. Skipped files are listed with a reason.',
		};
	},
};

export const grouping: Step = {
	applies: (session) => session.wiki.project.wiki.codebase.files.length > 1,
	ask(session) {
		const { proposal } = session.guideState;
		if (proposal?.isOpen) return proposed(session, proposal);
		const { modules, choices } = session.wiki.project.wiki;
		const byFolders = choices.grouping === 'folders';
		// What is stored was chosen by the reader, or has notes already.
		const isOwn = byFolders ? !followsFolders(choices.outline) : session.hasStoredOutline;
		// From a grouping of its own, the way to the other kind is through a fresh one of this kind.
		const offered = isOwn === byFolders ? 'folders' : 'subsystems';
		const offer = proposal ? undefined : groupingOffer(session.wiki);
		const crowded = byFolders && modules.all.find(({ isGroup, files }) => isGroup || files.length > CROWDED);
		const isWorthAsking = offer && crowded && !isOwn && !session.hasFailedToPropose;
		const options = [
			stepOption('yes', 'Yes, keep these modules', 'next'),
			stepOption('edit', 'Rename, merge, split, nest, move, leave out or reorder…', 'again', () =>
				regroup(session),
			),
			offer && {
				...stepOption(
					'propose',
					`Ask the model for a better one (${priceText(offer.estimate)})`,
					'again',
					() => askForGrouping(offer, session),
				),
				spends: true,
			},
			proposal &&
				stepOption('propose', "See the model's proposal again", 'again', () =>
					session.note({ proposal: { ...proposal, isOpen: true } }),
				),
			stepOption(
				offered,
				`Group by ${offered === 'folders' ? "the source's folders" : 'subsystem'}${isOwn ? ' again' : ''}`,
				'again',
				() => session.change({ grouping: offered, outline: [] }),
			),
		];
		return {
			question: 'Is this the right grouping?',
			tree: treeLines(treeOf(modules.top)),
			remarks: offer && [
				`Asking the model sends the files' paths, imports and first doc sentences to ${hostOf(offer.model.settings)}. Your API key is billed.`,
			],
			options: options.filter((option): option is StepOption => Boolean(option)),
			recommended: isWorthAsking ? 'propose' : 'yes',
			reason: isWorthAsking
				? `The folder ${crowded.folder || 'at the top'} has many files and no subfolders to group them by.`
				: isOwn
					? 'This wiki keeps its grouping until you change it.'
					: byFolders
						? "It follows the source's folders, so a note is where you would look for its code."
						: 'Code that works together is in one subsystem, and the product comes first.',
		};
	},
};

function proposed(
	session: GuideSession,
	proposal: NonNullable<GuideSession['guideState']['proposal']>,
): StepQuestion {
	const { outline, reason } = proposal;
	const paths = session.wiki.project.wiki.codebase.files.map(({ path }) => path);
	const close = () => session.note({ proposal: { ...proposal, isOpen: false } });
	const accept = () => session.change({ outline }).then(close);
	return {
		question: "Use the model's grouping?",
		tree: treeLines(filledIn(outline, paths)),
		remarks: reason ? [`The model says: ${reason}`] : [],
		options: [
			stepOption('use', 'Use it', 'next', accept),
			stepOption('edit', 'Use it, and change it further…', 'again', () =>
				accept().then(() => regroup(session)),
			),
			stepOption('keep', 'Keep the grouping as it was', 'again', close),
		],
		recommended: 'use',
		reason: 'Every file is in exactly one module. You can have them grouped again at any time.',
	};
}

async function regroup(session: GuideSession): Promise<void> {
	const editor = new TreeEditor(session.wiki.project.wiki, (changes) => session.keep(changes));
	await session.ui.regroup(editor);
	await editor.saved;
	await session.catchUp();
}

const DEPTHS = {
	module: 'A note for each module',
	file: 'And for each file',
	symbol: 'And for each class and function',
};

export const granularity: Step = {
	applies: (session) => session.wiki.project.wiki.codebase.files.length > 0,
	async ask(session) {
		const { project } = session.wiki;
		const { modules, codebase, choices } = project.wiki;
		const module = sampleModule(project.wiki);
		const [here, all] = [noteCounts(module ? [module] : []), noteCounts(modules.all)];
		const options = GRANULARITIES.map((depth) => {
			const size = `${counted(here[depth], 'note')} here, ${all[depth].toLocaleString('en')} in all`;
			return choiceOption(session, depth, `${DEPTHS[depth]}: ${size}`, { granularity: depth });
		});
		const trial = module && (await batchOf([module], session)).wiki;
		const { sending, estimate } = trial?.proposal ?? {};
		if (trial && sending && estimate) {
			const take = async () => {
				if (!(await session.run(trial))) return 'end';
				await session.plan();
				return 'again';
			};
			const label = `First have this module's prose written (${priceText(estimate)})`;
			options.push({ id: 'trial', label, spends: true, take });
		}
		const recommended = defaultGranularity(codebase.files.length);
		return {
			question: 'Is this the right granularity?',
			facts: module && [['Shown on', `${module.name}, with ${counted(module.files.length, 'file')}`]],
			samples: module && (await samplesOf(module, project)),
			remarks: sending ? [`For the prose of this module: ${sendingSentence(sending)}`] : [],
			options,
			current: choices.granularity,
			recommended,
			reason: `${
				recommended === 'file'
					? `With ${counted(codebase.files.length, 'file')}, each can have its note.`
					: `${counted(codebase.files.length, 'file')} are too many for a note each.`
			} "Explain" writes a deeper note whenever you want one.`,
		};
	},
};
