import { join } from 'pathe';
import { Failure } from '../../base/failure';
import { shortHash } from '../../base/hash';
import { nameOf } from '../../base/vault-path';
import { pacer } from '../../host/pacer';
import type { Processes } from '../../host/ports';
import { loadWiki } from '../../run/load-wiki';
import type { Project } from '../../run/project';
import type { PrepareOptions, WikiTarget } from '../../run/request';
import type { FinishedRun } from '../../run/test-record';
import { decodeText } from '../../source/text';
import { readSettings } from '../../vault/wiki-settings';
import type { Workspace } from '../../vault/workspace';
import { TEST_RESULTS } from '../../wiki/test-results';
import { classifyResults } from './classify';
import { COMPOSE_FILE, teardownOf } from './compose';
import { execute, type ExecuteOptions } from './execute';
import { runError } from './run-error';
import { type DetectedCommand, detectRunners } from './runners';
import { saveCommand, savedCommand, type TestCommand } from './saved-command';
import { Scrubber } from './scrub';
import { DEFAULT_MINUTES } from './time-limit';
import { differsFrom } from './uncommitted';

const OWN_COMMAND = 'a command of your own';

interface Outcome {
	/** Absent when it was cancelled, which leaves the last results as they are. */
	run?: FinishedRun;
	warnings: string[];
}

/** A local source whose tests can be run. Opening it runs nothing and writes nothing. */
export class TestRunner {
	/** The command that this device last ran comes first. Empty where the user must be asked. */
	commands: DetectedCommand[] = [];
	minutes = DEFAULT_MINUTES;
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
	): Promise<TestRunner> {
		const { project, root } = await openLocal(workspace, target, options);
		const testRunner = new TestRunner(workspace, target, processes, root);
		const { disk } = workspace.host;
		const read = async (path: string) => {
			const bytes = await disk.read(join(root, path)).catch(() => null);
			return (bytes && decodeText(bytes)) ?? undefined;
		};
		const detected = await detectRunners({
			facts: project.wiki.facts,
			isWindows: processes.isWindows,
			project: testRunner.composeProject,
			names: ((await disk.list(root)) ?? []).map(({ name }) => name),
			read,
			has: async (path) => (await disk.stat(join(root, path)).catch(() => null)) !== null,
		});
		const last = await savedCommand(workspace.host, root);
		const again =
			last &&
			(detected.find(({ command }) => command === last.command) ?? {
				runner: OWN_COMMAND,
				command: last.command,
			});
		testRunner.commands = again ? [again, ...detected.filter((other) => other !== again)] : detected;
		testRunner.minutes = last?.minutes ?? DEFAULT_MINUTES;
		testRunner.composeFile = await read(COMPOSE_FILE);
		return testRunner;
	}

	/** What is run after a command, to be shown with it. */
	teardownFor(command: string): string | undefined {
		return teardownOf(command, this.composeFile, this.composeProject);
	}

	/** Only once the user has agreed to this very command and time limit. */
	async run(testCommand: TestCommand, options: ExecuteOptions): Promise<Outcome> {
		const { workspace, processes, root } = this;
		const { host } = workspace;
		try {
			// The code may have changed while the user read the command, and results hold for what is run.
			const { wiki, source } = (
				await openLocal(workspace, { ...this.target, sourceFolder: root }, { signal: options.signal })
			).project;
			const commit = wiki.revision?.commit ?? null;
			const hadChanges =
				commit !== null && (await differsFrom(commit, host.disk, root, wiki.facts).catch(() => true));
			const isKept = await saveCommand(host, root, testCommand);
			const scrubber = new Scrubber(root, host.folders.home, processes.environment, options.keys);
			const executed = await execute({
				...testCommand,
				...options,
				host,
				processes,
				root,
				scrubber,
				teardown: this.teardownFor(testCommand.command),
			});
			const warnings = [
				...executed.warnings,
				...(isKept ? [] : [`${host.folders.data} cannot be written to, so the command is not remembered.`]),
			];
			if (options.signal.aborted) return { warnings };
			const better = this.commands.find(({ runner }) => runner !== OWN_COMMAND)?.command;
			if (executed.reported.length === 0 && better && better !== testCommand.command)
				warnings.push(`No report could be read. The command that was detected may give one: ${better}`);
			const failure = runError(executed, testCommand.minutes, scrubber, wiki.facts);
			const classified = await classifyResults(executed.reported, failure, {
				codebase: wiki.codebase,
				source,
				root,
				scrubber,
				pace: pacer(host.clock),
			});
			const runner =
				this.commands.find(({ command }) => command === testCommand.command)?.runner ?? OWN_COMMAND;
			return {
				run: { runner, commit, hadChanges, isWhole: runner !== OWN_COMMAND, ...classified },
				warnings,
			};
		} catch (error) {
			if (options.signal.aborted) return { warnings: [] };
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
	const project = await loadWiki(workspace, target, options);
	if (project.origin.type !== 'folder') throw remote;
	const note = project.contents.stored(TEST_RESULTS);
	if (note?.isLocked)
		throw new Failure(`${note.path} is locked, so no results could be kept; unlock it first.`);
	return { project, root: project.origin.path };
}
