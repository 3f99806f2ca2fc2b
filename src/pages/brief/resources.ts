import { rankBy } from '../../base/collections';
import { counted } from '../../base/plural';
import { address, type Inline } from '../../render/document';
import { foldedList } from '../../render/folding';
import type { Wiki } from '../../wiki/wiki';
import type { Chapter } from '../chapter';
import { section } from '../sections';

/** Every address in a wiki comes from these, so listing them lists all that the other notes use. */
function addresses({
	facts,
	revision,
	release,
	project,
}: Wiki): Record<'source' | 'stack' | 'docs' | 'registry', Inline[][]> {
	const { stack } = facts.project;
	const dependencies = rankBy(facts.project.dependencies, ({ importers }) => importers.length);
	const seen = new Set<string>();
	const once = (url: string | null | undefined, label: string): Inline[][] => {
		if (!url || seen.has(url)) return [];
		seen.add(url);
		return [[address(url, label)]];
	};
	return {
		source: once(revision?.webUrl ?? release?.repositoryUrl, project),
		stack: stack.flatMap(({ docsUrl, name }) => once(docsUrl, name)),
		docs: dependencies.flatMap(({ docsUrl, name }) => once(docsUrl, name)),
		registry: dependencies.flatMap(({ registryUrl, name }) => once(registryUrl, name)),
	};
}

const countOf = (wiki: Wiki) => Object.values(addresses(wiki)).flat().length;

export const resources: Chapter = {
	name: 'resources',
	title: 'Resources',
	about: 'Every outside address that this wiki links.',
	applies: (wiki) => countOf(wiki) > 0,
	facts: {
		opening: (wiki) => [
			`This wiki links ${counted(countOf(wiki), 'outside address', 'outside addresses')}. They come from the manifests and a table of documentation sites, never from a model.`,
		],
		sections(wiki) {
			const { source, stack, docs, registry } = addresses(wiki);
			return [
				section('source', 'Source', foldedList(source)),
				section('stack', 'Languages, frameworks and tools', foldedList(stack)),
				section('docs', 'Package documentation', foldedList(docs)),
				section('registry', 'Registry pages', foldedList(registry)),
			];
		},
	},
};
