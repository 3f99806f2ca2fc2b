import type { CommandLine } from './commands/command-reader';
import { linkCommands, readCommands } from './commands/commands';
import { entryPointOf } from './entry-points';
import { readEnvironment } from './environment/read-environment';
import { linkJobs, readJobs, type ScheduledJob } from './jobs/jobs';
import type { LinkedCode } from './linked-code';
import { type OpenFile, partOf } from './open-file';
import type { OtherFiles } from './other-files';
import type { SettingDraft } from './settings/setting-draft';
import { readSettingReads, type SettingRead } from './settings/setting-reads';
import { linkSettings, readSettings } from './settings/settings';
import type { StartupDetails } from './startup-details';

export interface StartupDraft extends Pick<StartupDetails, 'environment' | 'entryPoint'> {
	jobs?: ScheduledJob[];
	commandLine?: CommandLine;
	settings?: SettingDraft[];
	settingReads?: SettingRead[];
}

export function readStartup({ path, source, isTest, parsed }: OpenFile): StartupDraft {
	const environment = parsed && readEnvironment(parsed);
	if (isTest) return { environment };
	const entryPoint = entryPointOf(path, source.text, parsed);
	if (!parsed) return { entryPoint };
	const settings = readSettings(parsed);
	return {
		environment,
		entryPoint,
		jobs: readJobs(parsed),
		commandLine: readCommands(parsed),
		settings,
		settingReads: readSettingReads(parsed, settings),
	};
}

export async function linkStartup(
	drafts: ReadonlyMap<string, StartupDraft>,
	code: LinkedCode,
	pace: () => Promise<void>,
	others?: OtherFiles,
): Promise<(path: string) => StartupDetails> {
	const jobs = await linkJobs(partOf(drafts, 'jobs'), code, others, pace);
	const commands = await linkCommands(partOf(drafts, 'commandLine'), code, pace);
	const settings = await linkSettings(partOf(drafts, 'settings'), partOf(drafts, 'settingReads'), code, pace);
	return (path) => ({
		environment: drafts.get(path)?.environment,
		entryPoint: drafts.get(path)?.entryPoint,
		jobs: jobs.get(path),
		commands: commands.get(path),
		settings: settings.get(path),
	});
}
