import type { Reported, Status } from './reported';

const TARGET =
	/^\s+(?:Running (?:unittests )?(\S+)(?: \((?:.*[\\/])?(\w+)-\w+(?:\.exe)?\))?|Doc-tests (\S+))$/;
const RESULT =
	/^test (.+?)(?: - (?:should panic|compile fail|compile))? \.\.\. (ok|FAILED|ignored)(?:, (.*))?$/;
const OUTPUT = /^---- (.+?)(?: - should panic)? stdout ----$/;
const BUILD_FAILED =
	/^error: (could not compile `|no matching package|failed to (select a version|get `|load manifest|parse manifest))/m;
const STATUSES: Record<string, Status> = { ok: 'passed', FAILED: 'failed', ignored: 'skipped' };

/** What `cargo test` prints. Stable Rust has no other report. */
export function readLibtest(text: string): Reported[] {
	const results: Reported[] = [];
	const byName = new Map<string, Reported>();
	let suite: string | undefined;
	let outputOwner: Reported | undefined;
	/** Tests that the current binary has announced and not reported. */
	let unreported = 0;
	const reportCrash = () => {
		if (unreported > 0)
			results.push({
				names: [],
				status: 'error',
				message: `The test binary stopped with ${unreported} of its tests unreported.`,
				suite,
			});
		unreported = 0;
	};
	for (const line of text.split('\n')) {
		const [target, announced, result, output] = [TARGET, /^running (\d+) tests?$/, RESULT, OUTPUT].map(
			(form) => form.exec(line),
		);
		if (target ?? announced) {
			reportCrash();
			if (target) suite = [target[2] ?? target[3], target[1]].filter(Boolean).join(' ');
			[unreported, outputOwner] = [Number(announced?.[1] ?? 0), undefined];
			byName.clear();
		} else if (result && unreported > 0) {
			const [, name = '', verdict = '', message = ''] = result;
			const reported = { ...namesOf(name), status: STATUSES[verdict] ?? 'error', message, suite };
			byName.set(name, reported);
			results.push(reported);
			unreported--;
		} else if (line.startsWith('test result: ')) {
			// With --quiet there are dots for names, which is no crash.
			[unreported, outputOwner] = [0, undefined];
		} else if (output || /^(failures|stack backtrace):$/.test(line)) {
			outputOwner = output ? byName.get(output[1] ?? '') : undefined;
		} else if (outputOwner && !line.includes('RUST_BACKTRACE')) {
			outputOwner.message += `${line.replace(/^thread '.*' (\(\d+\) )?(?=panicked)/, '')}\n`;
		}
	}
	reportCrash();
	return [...results, ...buildFailure(text)];
}

function namesOf(name: string): Pick<Reported, 'names' | 'file'> {
	// Without its line, an example is the same test after the code above it has changed.
	const [, file, item] = /^(.+?\.(?:rs|md)) - (.*?) ?\(line \d+\)$/.exec(name) ?? [];
	return file ? { file, names: [`example of ${item || file}`] } : { names: name.split('::') };
}

function buildFailure(text: string): Reported[] {
	if (!BUILD_FAILED.test(text)) return [];
	return [{ names: [], status: 'error', message: text.slice(text.search(/^error(\[E\d+\])?: /m)) }];
}
