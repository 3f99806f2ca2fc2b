import type { Processes, Host } from './ports';

const SECONDS = 10;
const MARK = 'codebase-wiki-path:';

/**
 * An app that was started from the desktop lacks the PATH that nvm, pyenv and Homebrew set up in the start-up files of
 * the user's shell, so the shell is asked. It runs in their home, and not in a repository.
 */
export async function withShellPath(
	processes: Processes,
	{ clock, folders }: Pick<Host, 'clock' | 'folders'>,
): Promise<Processes> {
	// There the desktop has the user's PATH.
	if (processes.isWindows) return processes;
	const environment = Object.fromEntries(
		Object.entries(processes.environment).flatMap(([name, value]) =>
			value === undefined ? [] : [[name, value]],
		),
	);
	const [stopping, timing] = [new AbortController(), new AbortController()];
	clock.sleep(SECONDS * 1000, timing.signal).then(
		() => stopping.abort(),
		() => undefined,
	);
	let output = '';
	// Through `printenv`, since fish has PATH as a list. Start-up files may print anything before it.
	const line = `"\${SHELL:-/bin/sh}" -i -l -c 'echo ${MARK}; printenv PATH'`;
	await processes
		.run({
			line,
			folder: folders.home,
			environment,
			onOutput: (text) => (output += text),
			signal: stopping.signal,
		})
		.catch(() => undefined)
		.finally(() => timing.abort());
	const found = new RegExp(`${MARK}\\r?\\n(.*/.*)`).exec(output)?.[1];
	return {
		...processes,
		environment: { ...environment, PATH: [found, environment.PATH].filter(Boolean).join(':') },
	};
}
