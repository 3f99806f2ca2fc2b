import type { Command } from 'commander';
import type { PublishStep } from '../../api/types';
import { publicationFacts, publicationTitle } from '../../api/wording/publish';
import { EXIT } from '../exit.mts';
import { aligned, print, printJson, printStatus, showStep } from '../terminal.mts';
import { engineOf, type VaultOptions, withVaultOptions } from '../vault-options.mts';

interface PublishOptions extends VaultOptions {
	push?: boolean;
	pullRequest?: boolean;
	merge?: boolean;
	dryRun?: boolean;
}

function stepOf({ push, pullRequest, merge }: PublishOptions): PublishStep {
	return merge ? 'merge' : pullRequest ? 'pull-request' : push ? 'push' : 'commit';
}

export function addPublish(program: Command): void {
	withVaultOptions(program.command('publish'))
		.description("commit wikis to a branch of their own in the vault's git repository")
		.argument('[wiki...]', "a wiki's name (default: every wiki)")
		.option('--push', 'also push the branch')
		.option('--pull-request', 'push, and open a pull request on GitHub')
		.option('--merge', 'push, open a pull request and squash-merge it')
		.option('--dry-run', 'only list the files')
		.addHelpText('after', '\nTo push, set CODEBASE_WIKI_TOKENS to host=token, such as github.com=TOKEN.')
		.action(async (names: string[], options: PublishOptions) => {
			const engine = engineOf(options);
			const publication = await engine.publish(await engine.find(names), {
				upTo: stepOf(options),
				dryRun: options.dryRun,
				onStep: showStep,
			});
			const { files, warnings, refusal } = publication;
			if (options.json) printJson(publication);
			else {
				print(`${publicationTitle(publication)}.`, ...aligned(publicationFacts(publication)));
				if (options.dryRun)
					print(...Object.entries(files).flatMap(([how, paths]) => paths.map((path) => `${how} ${path}`)));
			}
			printStatus(...warnings, ...(refusal ? [refusal] : []));
			if (refusal) process.exitCode = EXIT.unfinished;
		});
}
