import type { Command } from 'commander';
import type { RunFlags } from '../run-options.mts';
import { runOnWiki, wikiCommand } from '../wiki-command.mts';

export function addTopic(program: Command): void {
	wikiCommand(program, 'topic')
		.description('write a lesson on a topic of your choice')
		.argument('<title...>', 'the topic, in words')
		.action((name: string, words: string[], flags: RunFlags) =>
			runOnWiki(name, flags, (engine, wiki, options) => engine.writeTopic(wiki, words.join(' '), options)),
		);
}
