import type { Command } from 'commander';
import type { FactsOptions } from '../api/facts';
import { PUBLIC_REGISTRIES, registryError, typedTokenHost } from '../api/options';
import type { FailedSource, PrepareOptions, SourceAccess } from '../api/types';
import { UsageError } from './exit.mts';
import { ask, canAsk, confirm, printStatus, showStep } from './terminal.mts';

export const SOURCE_HELP = 'a git URL, a folder, npm:<package>, pypi:<package> or a website';
export const REF_HELP = "a branch, tag or commit of a git URL, or a package's version";

export interface SourceOptions {
	npmRegistry?: string;
	pypiRegistry?: string;
}

/** The options of every command that opens a source. */
export function withSourceOptions(command: Command): Command {
	return command
		.option('--npm-registry <url>', `where npm: packages come from (default: ${PUBLIC_REGISTRIES.npm})`)
		.option('--pypi-registry <url>', `where pypi: packages come from (default: ${PUBLIC_REGISTRIES.pypi})`)
		.addHelpText(
			'after',
			'\nFor private sources, set CODEBASE_WIKI_TOKENS to host=token, with commas between several.',
		);
}

export function accessOf({ npmRegistry: npm, pypiRegistry: pypi }: SourceOptions): SourceAccess {
	// Not left to commander, whose message would repeat a password.
	const errorText = registryError(npm ?? '') ?? registryError(pypi ?? '');
	if (errorText) throw new UsageError(errorText);
	const tokens = tokensIn(process.env.CODEBASE_WIKI_TOKENS ?? '');
	return {
		registries: { npm, pypi },
		tokenFor: (host) => tokens.get(host),
		tokenPlace: 'to CODEBASE_WIKI_TOKENS',
	};
}

/** One variable for all hosts: in a variable's name, `git.example.com` and `git-example.com` would be one. */
function tokensIn(text: string): Map<string, string> {
	const entries = text.split(/[\s,]+/).filter(Boolean);
	return new Map(
		entries.map((entry) => {
			const [, typed = '', token = ''] = /^([^=]+)=(.*)$/.exec(entry) ?? [];
			const host = typedTokenHost(typed);
			if (host) return [host, token];
			throw new UsageError(
				'CODEBASE_WIKI_TOKENS cannot be read; write it like github.com=TOKEN,gitlab.example.com=USER:TOKEN.',
			);
		}),
	);
}

/** Absent where nobody can be asked. */
export function repositoryQuestion(yes: boolean | undefined): PrepareOptions['confirmRepository'] {
	if (!yes && !canAsk()) return undefined;
	return ({ website, repository }) => {
		printStatus(`${website} links the repository ${repository}.`);
		return yes ? Promise.resolve(true) : confirm('Use its code, and not only what the website shows?');
	};
}

/** Absent where nobody can be asked. */
export function sourceFolderQuestion(yes: boolean | undefined): PrepareOptions['askSourceFolder'] {
	if (yes || !canAsk()) return undefined;
	return ({ problem }) => {
		printStatus(problem);
		return ask('Folder of the source, or nothing to skip it: ');
	};
}

export const FLAG_HINTS = {
	folder: 'Name the wiki, and add --source DIR.',
	removal: 'If that is meant, add --allow-removal.',
};

export function failedSourceLine({ source, reason, needs }: FailedSource): string {
	return `${source}: ${reason}${needs ? ` ${FLAG_HINTS[needs]}` : ''}`;
}

export function collect(value: string, earlier: string[] = []): string[] {
	return [...earlier, value];
}

export type ReadingOptions = SourceOptions & { ref?: string; exclude?: string[] };

/** For a command that reads a source and writes no wiki. */
export function withSourceToRead(command: Command): Command {
	return withSourceOptions(command)
		.argument('<source>', SOURCE_HELP)
		.option('--ref <ref>', REF_HELP)
		.option('--exclude <glob>', 'leave out, written as in .gitignore; may be repeated', collect);
}

export function readingOf(options: ReadingOptions): FactsOptions {
	return { ...accessOf(options), ref: options.ref, exclude: options.exclude, onStep: showStep };
}
