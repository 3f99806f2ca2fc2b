import { join } from 'pathe';
import { Failure } from '../../base/failure';
import { shortHash } from '../../base/hash';
import { nameOf } from '../../base/vault-path';
import { pacer } from '../../host/pacer';
import type { Processes } from '../../host/ports';
import type { PrepareOptions, WikiTarget, Workspace } from '../../run/events';
import { openWiki } from '../../run/open-wiki';
import type { Project } from '../../run/project';
import type { FinishedRun } from '../../run/test-record';
import { decodeText } from '../../source/text';
import { readSettings } from '../../vault/wiki-settings';
import { TEST_RESULTS } from '../../wiki/test-results';
import { COMPOSE_FILE, teardownOf } from './compose';
import { execute, type Watch } from './execute';
import { judge } from './judge';
import { rememberedTerms, rememberTerms, type Terms, USUAL_MINUTES } from './remembered';
import { runFault } from './run-fault';
import { detectRunners, type Offer } from './runners';
import { Scrubber } from './scrub';
import { differsFrom } from './uncommitted';

const OWN_COMMAND = 'a command of your own';

export interface Tested {
	/** Absent when it was cancelled, which leaves the last results as they are. */
	run?: FinishedRun;
	warnings: string[];
}

/** A local source whose tests can be run. Opening it runs nothing and writes nothing. */
export class Bench {
	/** The command that this device last ran comes first. Empty where the user must be asked. */
	offers: Offer[] = [];
	minutes = USUAL_MINUTES;
	private composeFile?: string;

	private constructor(
		private readonly workspace: Workspace,
		readonly target: WikiTarget,
		private readonly processes: Processes,
		/** The folder that the command runs in. */
		readonly root: string,
	) {}

	static async open(
		workspace: Workspace,
		target: WikiTarget,
		processes: Processes,
		options: PrepareOptions = {},
	): Promise<Bench> {
		const { project, root } = await openLocal(workspace, target, options);
		const bench = new Bench(workspace, target, processes, root);
		const { disk } = workspace.host;
		const read = async (path: string) => {
			const bytes = await disk.read(join(root, path)).catch(() => null);
			return (bytes && decodeText(bytes)) ?? undefined;
		};
		const detected = await detectRunners({
			facts: project.wiki.facts,
			isWindows: processes.isWindows,
			project: bench.composeProject,
			names: ((await disk.list(root)) ?? []).map(({ name }) => name),
			read,
			has: async (path) => (await disk.stat(join(root, path)).catch(() => null)) !== null,
		});
		const last = await rememberedTerms(workspace.host, root);
		const again =
			last &&
			(detected.find(({ command }) => command === last.command) ?? {
				runner: OWN_COMMAND,
				command: last.command,
			});
		bench.offers = again ? [again, ...detected.filter((offer) => offer !== again)] : detected;
		bench.minutes = last?.minutes ?? USUAL_MINUTES;
		bench.composeFile = await read(COMPOSE_FILE);
		return bench;
	}

	/** What is run after a command, to be shown with it. */
	teardownFor(command: string): string | undefined {
		return teardownOf(command, this.composeFile, this.composeProject);
	}

	/** Only once the user has agreed to these very terms. */
	async run(terms: Terms, watch: Watch): Promise<Tested> {
		const { workspace, processes, root } = this;
		const { host } = workspace;
		try {
			// The code may have changed while the user read the command, and results hold for what is run.
			const { wiki, source } = (
				await openLocal(workspace, { ...this.target, sourceFolder: root }, { signal: watch.signal })
			).project;
			const commit = wiki.revision?.commit ?? null;
			const hadChanges =
				commit !== null && (await differsFrom(commit, host.disk, root, wiki.facts).catch(() => true));
			const isKept = await rememberTerms(host, root, terms);
			const scrubber = new Scrubber(root, host.folders.home, processes.environment, watch.keys);
			const executed = await execute({
				...terms,
				...watch,
				host,
				processes,
				root,
				scrubber,
				teardown: this.teardownFor(terms.command),
			});
			const warnings = [
				...executed.warnings,
				...(isKept ? [] : [`${host.folders.data} cannot be written to, so the command is not remembered.`]),
			];
			if (watch.signal.aborted) return { warnings };
			const better = this.offers.find(({ runner }) => runner !== OWN_COMMAND)?.command;
			if (executed.reported.length === 0 && better && better !== terms.command)
				warnings.push(`No report could be read. The command that was detected may give one: ${better}`);
			const fault = runFault(executed, terms.minutes, scrubber, wiki.facts);
			const judged = await judge(executed.reported, fault, {
				codebase: wiki.codebase,
				source,
				root,
				scrubber,
				pace: pacer(host.clock),
			});
			const runner = this.offers.find(({ command }) => command === terms.command)?.runner ?? OWN_COMMAND;
			return { run: { runner, commit, hadChanges, ...judged }, warnings };
		} catch (error) {
			if (watch.signal.aborted) return { warnings: [] };
			throw error;
		}
	}

	private get composeProject(): string {
		return `codebase-wiki-${shortHash(this.root).slice(0, 8)}`;
	}
}

async function openLocal(
	workspace: Workspace,
	target: WikiTarget,
	options: PrepareOptions,
): Promise<{ project: Project; root: string }> {
	const remote = new Failure(
		`Tests are run only in a local folder, and ${nameOf(target.wiki)} is not made from one; clone the repository and generate a wiki from the clone.`,
	);
	const settings = await readSettings(workspace.vault, target.wiki);
	if (settings && !('id' in settings.source)) throw remote;
	const project = await openWiki(workspace, target, options);
	if (project.origin.type !== 'folder') throw remote;
	const note = project.contents.stored(TEST_RESULTS);
	if (note?.isLocked)
		throw new Failure(`${note.path} is locked, so no results could be kept; unlock it first.`);
	return { project, root: project.origin.path };
}
