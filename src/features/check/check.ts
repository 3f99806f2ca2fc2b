import { unique } from '../../base/collections';
import { Failure } from '../../base/failure';
import { inside, nameOf } from '../../base/vault-path';
import { pacer } from '../../host/pacer';
import type { FailedSource, PrepareOptions, WikiTarget, Workspace } from '../../run/events';
import { openWiki } from '../../run/open-wiki';
import type { Project } from '../../run/project';
import type { Mermaid } from '../../vault/diagrams';
import { VAULT_STATE, withAudits } from '../../vault/library/registry';
import { wikiFolders } from '../../vault/library/shelved-wikis';
import { LinkResolver } from '../../vault/links';
import { refuseIfLocked, withLock } from '../../vault/lock';
import { isLocked } from '../../vault/merge';
import { filesUnder, Notebook, readNotes } from '../../vault/notebook';
import { Scribe } from '../../vault/scribe';
import { State } from '../../vault/state';
import { type Fault, type Finding, findingsOf, KINDS } from '../../wiki/finding';
import { CONCEPTS_FOLDER, INDEX_NOTE } from '../../wiki/paths';
import { briefFaults, unlistedAddresses } from './brief-faults';
import { fingerprintOf, type LastCheck, readLastCheck, writeLastCheck } from './last-check';
import { libraryFaults } from './library-faults';
import { sourceFaults } from './source-faults';
import { surveyOf } from './survey';
import { type Reading, readText } from './text-faults';
import { misplaced, orphans } from './tree-faults';

export interface CheckRequest {
	/** By default, each wiki whose notes or source have changed since a check last found nothing in it. */
	targets?: WikiTarget[];
	/** Also the wikis that have not changed. */
	all?: boolean;
	mermaid: () => Promise<Mermaid>;
}

export interface CheckReport {
	/** The wikis' folders, as vault paths. */
	checked: string[];
	unchanged: string[];
	/** Their notes were checked as far as they can be without the source. */
	failedSources: FailedSource[];
	findings: Finding[];
	warnings: string[];
}

interface Inspection extends Reading {
	workspace: Workspace;
	paths: Set<string>;
	options: PrepareOptions;
	pace: () => Promise<void>;
}

/** Spends nothing and changes no note. It records which wikis it found nothing in. */
export async function checkWikis(
	workspace: Workspace,
	request: CheckRequest,
	options: PrepareOptions = {},
): Promise<CheckReport> {
	const { host, vault, folder } = workspace;
	const pace = pacer(host.clock, options.signal);
	const wikis = await wikiFolders(vault, folder);
	const paths = new Set(await filesUnder(vault, ''));
	if (wikis.length === 0 && !paths.has(inside(folder, INDEX_NOTE)))
		throw new Failure(`There is no wiki in ${inside(vault.root, folder)}; generate one first.`);
	// What they share is out of step for as long as any of them is being written.
	for (const wiki of wikis) await refuseIfLocked(workspace, wiki);
	let loaded: Promise<Mermaid> | undefined;
	const mermaid = () => (loaded ??= request.mermaid());
	const inspection = { workspace, paths, resolver: new LinkResolver(paths), mermaid, options, pace };

	const report: CheckReport = { checked: [], unchanged: [], failedSources: [], findings: [], warnings: [] };
	const sound = new Map<string, LastCheck>();
	for (const target of request.targets ?? wikis.map((wiki) => ({ wiki }))) {
		const { wiki } = target;
		const project = await openWiki(workspace, target, options).catch((error: unknown) => {
			if (!(error instanceof Failure)) throw error;
			report.failedSources.push({ source: wiki, reason: error.message });
		});
		options.onStep?.(`Checking ${nameOf(wiki)}`);
		const outcome = await checkWiki(wiki, project ?? undefined, inspection, !request.all && !request.targets);
		report[outcome ? 'checked' : 'unchanged'].push(wiki);
		report.findings.push(...findingsOf(outcome?.faults ?? [], wiki));
		if (outcome?.news && outcome.faults.length === 0) sound.set(wiki, outcome.news);
	}
	options.onStep?.('Checking the concepts and the index');
	report.findings.push(...findingsOf(await libraryFaults(workspace, inspection, pace), null));
	const order = Object.keys(KINDS);
	report.findings.sort((a, b) => order.indexOf(a.kind) - order.indexOf(b.kind));

	const isGlobal = report.findings.length + report.failedSources.length === 0 && !request.targets;
	await record(workspace, sound, isGlobal).catch((error: unknown) => {
		if (!(error instanceof Failure)) throw error;
		report.warnings.push(
			`This check could not be recorded, so the next looks at the same wikis. ${error.message}`,
		);
	});
	return report;
}

/** Undefined for a wiki that is passed over. `news` is what to remember of it, if anything is new. */
async function checkWiki(
	wiki: string,
	project: Project | undefined,
	inspection: Inspection,
	onlyIfChanged: boolean,
): Promise<{ faults: Fault[]; news?: LastCheck } | undefined> {
	const { workspace, paths, resolver, pace } = inspection;
	const notebook = project?.notebook ?? (await Notebook.of(workspace.vault, wiki, pace));
	const notes = await readNotes(workspace.vault, notebook.paths);
	const last = project ? await readLastCheck(new State(workspace.vault, wiki)) : {};
	const fingerprint = project && (await fingerprintOf(project, notes, pace));
	const isSame = fingerprint === last.fingerprint && last.outside?.every((path) => paths.has(path));
	if (isSame && onlyIfChanged) return undefined;

	const ids = new Map([...notebook.notes].map(([id, { path }]) => [path, id]));
	const targets = new Map<string, string[]>();
	const faults: Fault[] = [];
	for (const [index, { path, text }] of notes.entries()) {
		const read = await readText(text, path, inspection, ids.get(path));
		targets.set(path, read.targets);
		if (!isLocked(text)) faults.push(...read.faults);
		inspection.options.onStep?.(`Checking ${nameOf(wiki)}`, index / notes.length);
		await pace();
	}
	// A repair is a build, which needs the source.
	if (!project)
		return { faults: [...faults, ...orphans(notebook, targets)].map((own) => ({ ...own, repair: 'none' })) };

	const survey = await surveyOf(project, pace);
	const withDeadLinks = new Set(faults.flatMap(({ kind, note }) => (kind === 'dead-link' ? note : [])));
	faults.push(
		...orphans(notebook, targets, survey),
		...(await sourceFaults(survey, withDeadLinks)),
		...misplaced(survey, resolver),
		...(await unlistedAddresses(survey)),
		...(await briefFaults(survey)),
	);
	const outside = unique([...targets.values()].flat()).filter((path) => !path.startsWith(`${wiki}/`));
	return { faults, news: isSame ? undefined : { fingerprint, outside } };
}

async function record(workspace: Workspace, sound: Map<string, LastCheck>, isGlobal: boolean): Promise<void> {
	if (sound.size === 0) return;
	const { host, vault, folder } = workspace;
	for (const [wiki, news] of sound)
		await withLock(workspace, wiki, (locked) => writeLastCheck(new State(locked, wiki), news));
	const path = inside(folder, CONCEPTS_FOLDER, VAULT_STATE);
	const [projects, at] = [[...sound.keys()].map(nameOf), new Date(host.clock.now())];
	await new Scribe(vault).edit(
		path,
		await vault.read(path),
		(text) => text && withAudits(text, projects, isGlobal, at),
	);
}
