import { basename } from 'pathe';
import { rankBy, sum } from '../../base/collections';
import { centralFiles, mainSymbols } from '../../codebase/importance';
import type { Module } from '../../codebase/modules/module-tree';
import { filePage } from '../../pages/file';
import { modulePage } from '../../pages/module';
import { hasSymbolNote, symbolPage } from '../../pages/symbol';
import { renderSections } from '../../render/sections';
import { mapBlocks } from '../../render/walk';
import type { Project } from '../../run/project';
import type { Granularity } from '../../wiki/choices';
import type { Page } from '../../wiki/page';
import type { Wiki } from '../../wiki/wiki';
import type { Sample } from './decision';

/** Enough to show how a module's note ties its files together, and little to pay for. */
const SAMPLE_FILES = 5;

const withCode = ({ files }: Module) => files.filter((file) => !file.hasNoCode);

/** One with no modules inside it, since its prose can be written alone. */
export function sampleModule({ modules }: Wiki): Module | undefined {
	return rankBy(
		modules.all.filter((module) => withCode(module).length > 0),
		(module) => -Math.abs(Math.log(withCode(module).length / SAMPLE_FILES)) - module.children.length * 100,
	)[0];
}

/** The notes that these modules get, at each granularity. */
export function noteCounts(modules: Module[]): Record<Granularity, number> {
	const files = modules.flatMap(withCode);
	const symbols = sum(files, (file) => file.symbols.filter(hasSymbolNote).length);
	const file = modules.length + files.length;
	return { module: modules.length, file, symbol: file + symbols };
}

/** A note of each depth, with what prose it has so far. Nothing is linked, since the notes may not exist. */
export async function samplesOf(module: Module, project: Project): Promise<Sample[]> {
	const { wiki, contents, excerpts } = project;
	const [file] = centralFiles(wiki.codebase, withCode(module));
	const symbol = file && mainSymbols(file, wiki.codebase).find(hasSymbolNote);
	const pages: [string, Page | undefined][] = [
		[`A module's note: ${module.name}`, modulePage(module, wiki)],
		[`A file's note: ${basename(file?.path ?? '')}`, file && filePage(file, wiki)],
		[`A symbol's note: ${symbol?.name}`, symbol && symbolPage(file, symbol, wiki)],
	];
	const samples: Sample[] = [];
	for (const [title, page] of pages) {
		if (!page) continue;
		const sections = page.layout(contents).map((section) => ({
			...section,
			blocks:
				section.id === 'diagram'
					? []
					: mapBlocks(section.blocks, (block) => (block.type === 'diagram' ? [] : [block])),
		}));
		const rendered = renderSections(sections, {
			target: (named) => ({ ...contents.target(named, page.id), path: undefined }),
			excerpt: await excerpts.of(sections),
		});
		samples.push({ title, markdown: rendered.map(({ text }) => text).join('\n\n') });
	}
	return samples;
}
