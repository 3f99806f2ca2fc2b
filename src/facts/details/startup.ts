import { entryPointOf } from './entry-points';
import { readEnvironment } from './environment/read-environment';
import type { LinkedCode } from './linked-code';
import type { OpenFile } from './open-file';
import type { StartupDetails } from './startup-details';

export type StartupDraft = StartupDetails;

export function readStartup({ path, source, isTest, parsed }: OpenFile): StartupDraft {
	return {
		environment: parsed && readEnvironment(parsed),
		entryPoint: isTest ? undefined : entryPointOf(path, source.text, parsed),
	};
}

export async function linkStartup(
	drafts: ReadonlyMap<string, StartupDraft>,
	_code: LinkedCode,
	pace: () => Promise<void>,
): Promise<(path: string) => StartupDetails> {
	await pace();
	return (path) => ({ environment: drafts.get(path)?.environment, entryPoint: drafts.get(path)?.entryPoint });
}
