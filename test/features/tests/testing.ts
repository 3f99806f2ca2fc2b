import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'pathe';
import { nodeProcesses } from '../../../src/host/processes';
import { saveOperation } from '../../../src/run/save-operation';
import { TestRunner } from '../../../src/features/tests/test-runner';
import type { TestUpdate } from '../../../src/run/test-record';
import { openProblems, problemTitle } from '../../../src/wiki/test-results';
import { storedResults } from '../../../src/run/stored-results';
import { verdictOf } from '../../../src/pages/parts/test-wording';
import { makeFolder } from '../../harness/sources';
import { TestVault } from '../../harness/vault';

export const WIKI = 'Wiki/till';
export const RESULTS = `${WIKI}/system/test-results.md`;

export function isAlive(id: string): boolean {
	const state = spawnSync('ps', ['-o', 'stat=', '-p', id], { encoding: 'utf8' }).stdout.trim();
	return state !== '' && !state.startsWith('Z');
}

/** A wiki of a folder called `till`, and the engine's steps for its tests. */
export async function tillWiki(source: string, { variables = {}, options = {} } = {}) {
	const vault = new TestVault();
	await vault.generate(source, options);
	const { workspace } = vault;
	const environment = { PATH: process.env.PATH, HOME: process.env.HOME, ...variables };
	const processes = { ...nodeProcesses(workspace.host.clock), environment };
	const bench = () => TestRunner.open(workspace, { wiki: WIKI }, processes);

	async function results() {
		const { record } = await storedResults(workspace, WIKI);
		const open = openProblems(record).map(
			(problem) => `${problem.status}, ${problem.category}: ${problemTitle(problem)}`,
		);
		const idOf = (title: string) => record.problems.find((problem) => problemTitle(problem) === title).id;
		return { ...record, verdict: verdictOf(record), open, idOf };
	}
	async function tell(update: TestUpdate) {
		await saveOperation(workspace, { wiki: WIKI }, { type: 'test', update });
		return results();
	}
	/** By default with the first command on offer. */
	async function run(command?: string, { minutes = 2, keys = [] } = {}) {
		const opened = await bench();
		const output: string[] = [];
		const watch = { keys, signal: new AbortController().signal, onLines: (lines) => output.push(...lines) };
		const { run, warnings } = await opened.run(
			{ command: command ?? opened.commands[0].command, minutes },
			watch,
		);
		return { ...(await tell({ run })), output: output.join('\n'), warnings };
	}
	return { vault, bench, run, tell, results };
}

/**
 * A `docker` that logs its calls, and knows only the forms of `compose up` and `compose down` that the real one
 * takes. `up` runs the repository's `up.sh`. Its `PATH` finds it before any other.
 */
export function dockerDouble() {
	const script = `#!/bin/sh
echo "$*" >> "$(dirname "$0")/calls"
[ "$1 $2" = "compose -f" ] && [ -f "$3" ] && [ "$4" = -p ] || { echo "unknown call: $*"; exit 16; }
shift 5
case "$*" in
	"up --build --no-log-prefix --exit-code-from "*|"up --build --no-log-prefix --abort-on-container-exit") exec sh up.sh ;;
	down|"down --volumes --remove-orphans") [ ! -f stuck ] ;;
	*) echo "unknown flags: $*"; exit 16 ;;
esac
`;
	const folder = makeFolder({ docker: script }, 'bin');
	chmodSync(join(folder, 'docker'), 0o755);
	const log = join(folder, 'calls');
	return {
		PATH: `${folder}:${process.env.PATH}`,
		calls: () => (existsSync(log) ? readFileSync(log, 'utf8').trim().split('\n') : []),
	};
}
