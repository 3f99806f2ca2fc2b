import { type Command, InvalidArgumentError } from 'commander';
import { FINDING_KINDS } from '../../api/options';
import type { CheckReport, Finding, FindingKind, RunReport } from '../../api/types';
import { byKind, checkFacts, checkTitle, findingText } from '../../api/wording/check';
import { counted } from '../../base/plural';
import { EXIT, UsageError } from '../exit.mts';
import { loadMermaid } from '../mermaid/load.mts';
import { withModelOptions } from '../model-options.mts';
import { runCommand } from '../run-command.mts';
import { ALLOW_REMOVAL, type RunFlags } from '../run-options.mts';
import { failedSourceLine, sourceFolderQuestion, withSourceOptions } from '../source-options.mts';
import {
	aligned,
	canAsk,
	confirm,
	listLines,
	print,
	printJson,
	printStatus,
	showStep,
} from '../terminal.mts';
import { engineOf, SOURCE_OPTION, targetsOf, withVaultOptions } from '../vault-options.mts';

const MAX_LISTED = 50;

interface CheckFlags extends RunFlags {
	all?: boolean;
	fix?: boolean;
	only?: FindingKind[];
}

export function addCheck(program: Command): void {
	withModelOptions(withSourceOptions(withVaultOptions(program.command('check'))))
		.description('find dead links, broken diagrams, stale or missing notes and more')
		.argument('[wiki...]', "a wiki's name (default: those changed since their last check)")
		.option('--all', 'also the wikis that have not changed')
		.option('--fix', 'repair what is found; prose is written only with --provider')
		.option('--only <kind>', 'repair only this kind of finding; may be repeated', withKind)
		.option(...SOURCE_OPTION)
		.option('--yes', 'repair without asking, and agree to the estimate')
		.option(...ALLOW_REMOVAL)
		.option('--dry-run', 'only plan and estimate the repair')
		.action(check);
}

function withKind(text: string, earlier: FindingKind[] = []): FindingKind[] {
	if (Object.hasOwn(FINDING_KINDS, text)) return [...earlier, text as FindingKind];
	throw new InvalidArgumentError(`Choose one of ${Object.keys(FINDING_KINDS).join(', ')}.`);
}

async function check(names: string[], options: CheckFlags): Promise<void> {
	if (options.only && !options.fix) throw new UsageError('--only says what to repair; add --fix.');
	const engine = engineOf(options);
	const wikis = names.length > 0 || options.source ? await targetsOf(engine, names, options) : undefined;
	const first = await engine.check({
		wikis,
		all: options.all,
		mermaid: loadMermaid,
		onStep: showStep,
		askSourceFolder: sourceFolderQuestion(options.yes),
	});
	const picked = options.fix ? await pick(first.report, options) : [];
	// Only a repair of a wiki is a run, and has a plan to show.
	if (picked.length === 0 || (options.dryRun && picked.every(({ wiki }) => wiki === null)))
		return report(first.report, options);

	let run: RunReport | undefined;
	const conclude = (ended: RunReport) => void (run = ended);
	const recheck = await first.repair(picked, (repair) =>
		runCommand({ engine, prepare: (settings) => repair.prepare(settings), conclude }, options),
	);
	if (options.dryRun) return void (process.exitCode = EXIT.failed);
	const { report: second, repaired } = await recheck({ onStep: showStep });
	const failedSources = [...second.failedSources, ...(run?.failedSources ?? [])];
	report({ ...second, failedSources }, options, { repaired, run });
}

/** A person at a terminal is asked about each kind. */
async function pick({ findings }: CheckReport, { only, yes, dryRun }: CheckFlags): Promise<Finding[]> {
	const picked: Finding[] = [];
	for (const [kind, own] of byKind(findings.filter(({ repair }) => repair !== 'none'))) {
		const isAsked = !only && !yes && !dryRun && canAsk();
		if (isAsked) printStatus(...kindLines(kind, own), FINDING_KINDS[kind].repair);
		const isWanted = only?.includes(kind) ?? !own[0]?.isOptional;
		if (isAsked ? await confirm('Repair these?') : isWanted) picked.push(...own);
	}
	return picked;
}

function report(
	checked: CheckReport,
	{ json, fix, provider }: CheckFlags,
	{ repaired = [], run }: { repaired?: Finding[]; run?: RunReport } = {},
): void {
	const { findings, failedSources, warnings } = checked;
	const isClean = findings.length + failedSources.length === 0;
	process.exitCode = run && run.outcome !== 'done' ? EXIT.unfinished : isClean ? EXIT.done : EXIT.failed;
	const shown = (own: Finding[]) => own.map((finding) => ({ ...finding, remedy: undefined }));
	if (json)
		return printJson({ ...checked, findings: shown(findings), repaired: shown(repaired), run: run ?? null });
	const needsModel = !provider && findings.some(({ repair }) => repair === 'model');
	const canRepair = !fix && findings.some(({ repair, isOptional }) => repair !== 'none' && !isOptional);
	print(
		...(repaired.length > 0 ? [`${counted(repaired.length, 'finding')} repaired. Checked again:`] : []),
		checkTitle(checked),
		...aligned(checkFacts(checked)),
		...[...byKind(findings)].flatMap(([kind, own]) => kindLines(kind, own)),
		...failedSources.map(failedSourceLine),
		...(run?.wikis.flatMap(({ reason }) => reason ?? []) ?? []),
		...warnings,
		...(canRepair ? ['Add --fix to repair them.'] : []),
		...(findings.some(({ isOptional }) => isOptional)
			? ['Your own links are repaired only with --fix --only own-link.']
			: []),
		...(needsModel ? ['Repairs that need a model also need --provider; you see an estimate first.'] : []),
	);
}

function kindLines(kind: FindingKind, findings: Finding[]): string[] {
	const lines = findings.map((finding) => `${finding.note}: ${findingText(finding)}`);
	return listLines(`${FINDING_KINDS[kind].title} (${kind})`, lines, MAX_LISTED);
}
