import type { Command } from 'commander';
import { groupBy, rankBy } from '../base/collections';

/** The flags that several commands share. A command's own come first, with no group. */
const GROUPS = {
	'Model (without one, the notes hold the facts alone):':
		'provider model file-model effort base-url workspace-id context-window concurrency',
	'Cost:': 'size max-cost max-tokens price batch',
	'What the notes cover:': 'granularity focus exclude grouping tests',
	'How they are written:': 'level language instructions look-ups snippets excalidraw links property',
	'Step by step:': 'guided batch-size bell',
	'Seldom needed:': 'allow-removal skip-failed npm-registry pypi-registry',
};
/** A shorter list is read at a glance. */
const FEW = 12;

/** Sorts a long list of options under headings, for `--help`. */
export function groupOptions(command: Command): void {
	if (command.options.length <= FEW) return;
	const headings = ['Options:', ...Object.keys(GROUPS)];
	for (const option of command.options) {
		const name = option.name().replace(/^no-/, '');
		const [heading] = Object.entries(GROUPS).find(([, names]) => names.split(' ').includes(name)) ?? [];
		if (heading) option.helpGroup(heading);
	}
	command.configureHelp({
		groupItems: (_, items, headingOf) => {
			const groups = groupBy(items, headingOf);
			return new Map(rankBy(groups, ([heading]) => -headings.indexOf(heading)));
		},
	});
}
