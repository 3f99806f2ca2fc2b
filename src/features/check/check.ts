import { unique } from '../../base/collections';
import { Failure } from '../../base/failure';
import { inside, nameOf } from '../../base/vault-path';
import { pacer } from '../../host/pacer';
import { type FailedSource, failedSource } from '../../run/failed-source';
import { readLibrary } from '../../run/library';
import { loadWiki } from '../../run/load-wiki';
import type { Project } from '../../run/project';
import type { PrepareOptions, WikiTarget } from '../../run/request';
import type { Mermaid } from '../../vault/diagrams';
import { findConceptsFolder } from '../../vault/library/find-library';
import { VAULT_STATE, withAudits } from '../../vault/library/registry';
import { LinkResolver } from '../../vault/links';
import { refuseIfLocked, withLock } from '../../vault/lock';
import { isLocked } from '../../vault/merge';
import { filesUnder, NoteIndex, readNotes } from '../../vault/note-index';
import { State } from '../../vault/state';
import { VaultWriter } from '../../vault/vault-writer';
import type { Workspace } from '../../vault/workspace';
import { type Finding, FINDING_KINDS, findingsOf, type WikiFinding } from '../../wiki/finding';
import { SETTINGS_NOTE } from '../../wiki/paths';
import { briefFindings, unlistedAddresses } from './brief-findings';
import type { CheckContext } from './check-context';
import { readCitations, citationFindings } from './citation-findings';
import { copyFindings } from './copy-findings';
import { draftWiki } from './drafted-wiki';
import { fingerprintOf, LAST_CHECK, type LastCheck } from './last-check';
import { libraryFindings } from './library-findings';
import { sourceFindings } from './source-findings';
import { readText } from './text-findings';
import { misplaced, orphans } from './tree-findings';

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

/** Spends nothing and changes no note. It records which wikis it found nothing in. */
export async function checkWikis(
	workspace: Workspace,
	request: CheckRequest,
	options: PrepareOptions = {},
): Promise<CheckReport> {
	const { host, vault, folder } = workspace;
	const pace = pacer(host.clock, options.signal);
	const library = await readLibrary(workspace, pace);
	const { wikis } = library;
	const paths = new Set(await filesUnder(vault, ''));
	if (wikis.length === 0 && !paths.has(library.indexPath))
		throw new Failure(`There is no wiki in ${inside(vault.root, folder)}; generate one first.`);
	// What they share is out of step for as long as any of them is being written.
	for (const wiki of wikis) await refuseIfLocked(workspace, wiki);
	let loaded: Promise<Mermaid> | undefined;
	const mermaid = () => (loaded ??= request.mermaid());
	const context = { workspace, paths, resolver: new LinkResolver(paths), mermaid, options, pace };

	const report: CheckReport = { checked: [], unchanged: [], failedSources: [], findings: [], warnings: [] };
	const clean = new Map<string, LastCheck>();
	const citations = await readCitations(context);
	for (const target of request.targets ?? wikis.map((wiki) => ({ wiki }))) {
		const { wiki } = target;
		const project = await loadWiki(workspace, target, options, library).catch((error: unknown) => {
			if (!(error instanceof Failure)) throw error;
			report.failedSources.push(failedSource(wiki, error));
		});
		options.onStep?.(`Checking ${nameOf(wiki)}`);
		const outcome = await checkWiki(wiki, project ?? undefined, context, !request.all && !request.targets);
		report[outcome ? 'checked' : 'unchanged'].push(wiki);
		report.findings.push(...findingsOf(outcome?.findings ?? [], wiki));
		if (project)
			report.findings.push(...findingsOf(await citationFindings(citations, project, context), wiki));
		if (outcome?.lastCheck && outcome.findings.length === 0) clean.set(wiki, outcome.lastCheck);
	}
	options.onStep?.('Checking the concepts and the index');
	report.findings.push(...findingsOf(await libraryFindings(context), null));
	const order = Object.keys(FINDING_KINDS);
	report.findings.sort((a, b) => order.indexOf(a.kind) - order.indexOf(b.kind));

	const isGlobal = report.findings.length + report.failedSources.length === 0 && !request.targets;
	await record(workspace, clean, isGlobal).catch((error: unknown) => {
		if (!(error instanceof Failure)) throw error;
		report.warnings.push(
			`This check could not be recorded, so the next one checks the same wikis. ${error.message}`,
		);
	});
	return report;
}

/** Undefined for a wiki that is passed over. `lastCheck` is what to remember of it, if anything is new. */
async function checkWiki(
	wiki: string,
	project: Project | undefined,
	context: CheckContext,
	onlyIfChanged: boolean,
): Promise<{ findings: WikiFinding[]; lastCheck?: LastCheck } | undefined> {
	const { workspace, paths, resolver, pace } = context;
	const noteIndex = project?.noteIndex ?? (await NoteIndex.of(workspace.vault, wiki, pace));
	const notes = await readNotes(workspace.vault, noteIndex.paths);
	const last = (project && (await new State(workspace.vault, wiki).read<LastCheck>(LAST_CHECK))) ?? {};
	const fingerprint = project && (await fingerprintOf(project, notes, pace));
	const isSame = fingerprint === last.fingerprint && last.outside?.every((path) => paths.has(path));
	if (isSame && onlyIfChanged) return undefined;

	const ids = new Map([...noteIndex.notes].map(([id, { path }]) => [path, id]));
	const targets = new Map<string, string[]>();
	const findings: WikiFinding[] = copyFindings(noteIndex);
	const settings = inside(wiki, SETTINGS_NOTE);
	if (!notes.some(({ path, text }) => path === settings && text.trim()))
		findings.push({ kind: 'missing', note: settings, text: 'The settings note is gone or empty.' });
	const copies = new Set(noteIndex.ownership.copies.map(({ path }) => path));
	for (const [index, { path, text }] of notes.entries()) {
		const read = await readText(text, path, context, ids.get(path));
		targets.set(path, read.targets);
		if (!isLocked(text) && !copies.has(path)) findings.push(...read.findings);
		context.options.onStep?.(`Checking ${nameOf(wiki)}`, index / notes.length);
		await pace();
	}
	// A repair is a build, which needs the source.
	if (!project)
		return {
			findings: [...findings, ...orphans(noteIndex, targets)].map((own) => ({ ...own, repair: 'none' })),
		};

	const expected = await draftWiki(project, pace);
	const withDeadLinks = new Set(findings.flatMap(({ kind, note }) => (kind === 'dead-link' ? note : [])));
	findings.push(
		...orphans(noteIndex, targets, expected),
		...(await sourceFindings(expected, withDeadLinks)),
		...misplaced(expected, resolver),
		...(await unlistedAddresses(expected)),
		...(await briefFindings(expected)),
	);
	const outside = unique([...targets.values()].flat()).filter((path) => !path.startsWith(`${wiki}/`));
	return { findings, lastCheck: isSame ? undefined : { fingerprint, outside } };
}

async function record(workspace: Workspace, clean: Map<string, LastCheck>, isGlobal: boolean): Promise<void> {
	if (clean.size === 0) return;
	const { host, vault, folder } = workspace;
	for (const [wiki, lastCheck] of clean)
		await withLock(workspace, wiki, (locked) => new State(locked, wiki).write(LAST_CHECK, lastCheck));
	const path = inside(await findConceptsFolder(vault, folder), VAULT_STATE);
	const [projects, at] = [[...clean.keys()].map(nameOf), new Date(host.clock.now())];
	await new VaultWriter(vault).edit(
		path,
		await vault.read(path),
		(text) => text && withAudits(text, projects, isGlobal, at),
	);
}
