import { join } from 'pathe';
import { Failure, messageOf } from '../../base/failure';
import { shortHash } from '../../base/hash';
import type { Host, Processes } from '../../host/ports';
import { testEnvironment } from './environment';
import type { TestCommand } from './saved-command';
import { readReport, mergeResults } from './reports/read-reports';
import { reportFiles } from './reports/report-files';
import type { Reported } from './reports/reported';
import type { Scrubber } from './scrub';
import { Transcript } from './transcript';

const TEARDOWN_MINUTES = 2;

/** How a front follows a run of the tests. */
export interface ExecuteOptions {
	/** The keys that this front knows of, to be kept from the tests. */
	keys: string[];
	signal: AbortSignal;
	onLines: (lines: string[]) => void;
}

export interface Execution extends TestCommand, ExecuteOptions {
	host: Host;
	processes: Processes;
	root: string;
	teardown?: string;
	scrubber: Scrubber;
}

export interface Executed {
	reported: Reported[];
	/** Null where a signal ended it. */
	code: number | null;
	timedOut: boolean;
	/** It printed more than is kept, so results may be missing. */
	isCut: boolean;
	/** Its last lines. */
	ending: string;
	warnings: string[];
}

/** Runs the command, takes down what it started, and reads what it reported. */
export async function execute(execution: Execution): Promise<Executed> {
	const { host, processes, root, command, teardown, signal, scrubber, onLines } = execution;
	const { disk } = host;
	const reports = join(host.folders.cache, 'test-reports', shortHash(`${root} ${Math.random()}`));
	const environment = testEnvironment(processes.environment, execution.keys, reports);
	const runFor = async (line: string, minutes: number, ...others: AbortSignal[]) => {
		const transcript = new Transcript((text) => scrubber.masked(text), onLines);
		const [stopping, timing] = [new AbortController(), new AbortController()];
		const stop = () => stopping.abort();
		let timedOut = false;
		host.clock.sleep(minutes * 60_000, timing.signal).then(
			() => ((timedOut = true), stop()),
			() => undefined,
		);
		for (const other of others) other.addEventListener('abort', stop, { signal: timing.signal });
		const onOutput = (chunk: string) => transcript.add(chunk);
		const code = await processes
			.run({ line, folder: root, environment, onOutput, signal: stopping.signal })
			.finally(() => timing.abort());
		transcript.close();
		return { code, timedOut, transcript };
	};

	// The disk's own clock says which reports are new.
	const start = join(reports, '.started');
	await disk.write(start, '').catch((error: unknown) => {
		throw new Failure(
			`${host.folders.cache} cannot be written to (${messageOf(error)}), and the tests report there; make it writable.`,
		);
	});
	try {
		const since = (await disk.modifiedAt(start)) ?? host.clock.now();
		signal.throwIfAborted();
		const { code, timedOut, transcript } = await runFor(command, execution.minutes, signal);
		const warnings: string[] = [];
		if (teardown && code !== 127) {
			onLines([`$ ${teardown}`]);
			if ((await runFor(teardown, TEARDOWN_MINUTES)).code !== 0)
				warnings.push(`Containers may be left, since this failed; run it yourself: ${teardown}`);
		}
		const files = signal.aborted ? [] : await reportFiles({ disk, reports, root, command, since });
		const written = [...files].flatMap(([name, text]) => {
			const results = readReport(text);
			if (results.length === 0 && text.includes('<testcase'))
				return {
					names: [],
					status: 'error',
					suite: name,
					message: 'This report is cut off or is not valid XML, so its results are unknown.',
				} satisfies Reported;
			return results;
		});
		const reported = mergeResults(written, signal.aborted ? [] : readReport(transcript.text));
		return {
			reported,
			code,
			timedOut,
			isCut: transcript.isCut && written.length === 0,
			ending: transcript.ending,
			warnings,
		};
	} finally {
		// A container may have left files there that only root can remove.
		await disk.remove(reports).catch(() => undefined);
	}
}
