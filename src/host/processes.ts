import { spawn } from 'node:child_process';
import { Failure } from '../base/failure';
import type { Clock, Command, Processes } from './ports';

const GRACE_SECONDS = 3;

/**
 * Runs `$1` beside a watchdog that waits for our end of the input to close, and then ends the process group
 * and any descendant that has left it. The input closes when we stop the command, when the command ends, and
 * when we crash, so nothing is left running in any of the three.
 */
const WATCHED = `exec 3<&0 </dev/null 2>&1
(
	trap '' TERM
	read -r _ <&3
	strays=$(ps -A -o pid= -o ppid= -o pgid= | awk -v top=$$ '
		{ parent[$1] = $2; group[$1] = $3 }
		END { for (id in parent) for (up = id; up > 1; up = parent[up]) if (group[up] == top) {
			if (group[id] != top) print id
			break
		} }')
	kill -TERM $strays 0
	sleep ${GRACE_SECONDS}
	kill -KILL $strays 0
) >/dev/null 2>&1 &
/bin/sh -c "$1" 3<&-`;

export function nodeProcesses(clock: Clock): Processes {
	const environment = { ...process.env };
	const isWindows = process.platform === 'win32';
	return { isWindows, environment, run: (command) => run(command, isWindows, clock) };
}

async function run(command: Command, isWindows: boolean, clock: Clock): Promise<number | null> {
	const { line, folder: cwd, environment: env, onOutput, signal } = command;
	signal.throwIfAborted();
	const child = isWindows
		? spawn(`(${line}) <NUL 2>&1`, { cwd, env, shell: true, windowsHide: true })
		: spawn('/bin/sh', ['-c', WATCHED, 'sh', line], { cwd, env, detached: true });
	const decoder = new TextDecoder();
	const show = (bytes: Uint8Array) => onOutput(decoder.decode(bytes, { stream: true }));
	child.stdout.on('data', show);
	child.stderr.on('data', show);
	const closed = new Promise((resolve) => child.on('close', resolve));
	const stop = () => {
		if (!isWindows) return void child.stdin.destroy();
		spawn('taskkill', ['/pid', String(child.pid), '/T', '/F'], { windowsHide: true }).on('error', () =>
			child.kill(),
		);
	};
	signal.addEventListener('abort', stop);
	const waiting = new AbortController();
	try {
		// Node closes a child's input when it exits.
		const code = await new Promise<number | null>((resolve, reject) => {
			child.on('exit', resolve);
			child.on('error', ({ message }) =>
				reject(
					new Failure(`No command can be started in ${cwd} (${message}); check that the folder is there.`),
				),
			);
		});
		// A daemon that got away may hold the output open for ever.
		await Promise.race([closed, clock.sleep((GRACE_SECONDS + 1) * 1000, waiting.signal)]);
		return code;
	} finally {
		waiting.abort();
		signal.removeEventListener('abort', stop);
		child.stdout.destroy();
		child.stderr.destroy();
	}
}
