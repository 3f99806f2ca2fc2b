import type { Command } from 'commander';
import { runCommand } from '../run-command.mts';
import { wikiCommand, errandOn, type WikiCommandOptions } from '../wiki-command.mts';

export function addTopic(program: Command): void {
	wikiCommand(program, 'topic')
		.description('write a lesson on a topic of your choice')
		.argument('<title...>', 'the topic, in words')
		.action(async (wiki: string, words: string[], options: WikiCommandOptions) =>
			runCommand(...(await errandOn(wiki, { type: 'topic', title: words.join(' ') }, options)), options),
		);
}
