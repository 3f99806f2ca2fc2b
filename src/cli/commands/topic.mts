import type { Command } from 'commander';
import { carryOut } from '../carry-out.mts';
import { errandCommand, errandOn, type ErrandOptions } from '../errand-options.mts';

export function addTopic(program: Command): void {
	errandCommand(program, 'topic')
		.description('write a lesson on a topic of your choice')
		.argument('<title...>', 'the topic, in words')
		.action(async (wiki: string, words: string[], options: ErrandOptions) =>
			carryOut(...(await errandOn(wiki, { type: 'topic', title: words.join(' ') }, options)), options),
		);
}
