import { basename } from 'pathe';
import { groupBy, rankBy, unique } from '../../base/collections';
import { fileId } from '../../codebase/ids';
import type { FileFacts } from '../../facts/facts';
import { fileSentence } from '../../pages/parts/file-facts';
import { filePurpose } from '../../pages/parts/file-purpose';
import { sizeOfFiles } from '../../pages/parts/module-facts';
import { modulePurpose, moduleSentence } from '../../pages/parts/module-purpose';
import { type Block, type Inline, paragraph } from '../../render/document';
import { unescapeScripts } from '../../render/escape';
import { allBlocks } from '../../render/walk';
import { LEAD } from '../../wiki/page';
import type { WikiContext } from '../../wiki/wiki';
import type { Part, Words } from './overview-data';

function wordsOf(inlines: Inline[], context: WikiContext): Words {
	return inlines.flatMap((inline): Words => {
		if (typeof inline === 'string') return [unescapeScripts(inline)];
		if (inline.type === 'code') return [{ code: unescapeScripts(inline.text) }];
		if (inline.type === 'address' || inline.type === 'source') return [inline.label];
		if (inline.type !== 'reference') return wordsOf(inline.children, context);
		const label = inline.label ?? context.contents.titleOf(inline.id);
		return [label.includes(' ') ? label : { code: label }];
	});
}

export function paragraphsOf(blocks: Block[], context: WikiContext): Words[] {
	return allBlocks(blocks).flatMap((block) =>
		block.type === 'paragraph' ? [wordsOf(block.children, context)] : [],
	);
}

/** `ids` are those of the map's cards. A part's number is its place among them. */
export async function partsOf(
	ids: string[],
	context: WikiContext,
	pace: () => Promise<void>,
): Promise<Part[]> {
	const { wiki, contents } = context;
	const { codebase, modules } = wiki;
	const numbers = new Map(ids.map((id, number) => [id, number]));
	const ownerOf = (path: string) => numbers.get(fileId(path)) ?? numbers.get(modules.of(path)?.id ?? '');
	const sentenceOf = (file: FileFacts) =>
		contents.sentence(fileId(file.path)) ?? fileSentence(file, codebase);
	const links = (files: FileFacts[], reach: (path: string) => readonly string[]) => {
		const own = new Set(files.map(({ path }) => path));
		const reached = files.flatMap(({ path }) => reach(path).filter((other) => !own.has(other)));
		return rankBy(groupBy(reached, ownerOf), ([, paths]) => paths.length).flatMap(
			([owner, paths]): [number, number][] => (owner === undefined ? [] : [[owner, paths.length]]),
		);
	};

	const parts: Part[] = [];
	for (const id of ids) {
		const [module, file] = [modules.get(id), codebase.place(id)?.file];
		const all = module?.allFiles ?? (file ? [file] : []);
		const sentence =
			contents.sentence(id) ?? (module ? moduleSentence(module, wiki) : all.flatMap(sentenceOf));
		const doc = (module ? modulePurpose(module, wiki) : file && filePurpose(file, codebase))?.words ?? [];
		const lead = contents.part(id, LEAD);
		parts.push({
			name: file ? basename(file.path) : contents.titleOf(id),
			path: module?.folder ?? file?.path ?? '',
			parent: numbers.get((file ? modules.of(file.path) : module?.parent)?.id ?? ''),
			size: sizeOfFiles(all),
			sentence: wordsOf(sentence, context),
			summary: paragraphsOf(
				lead.length > 0 ? lead : paragraph(...(doc.length > 0 ? doc : sentence)),
				context,
			),
			files: (module?.files ?? []).map((own) => ({
				path: own.path,
				lines: own.lines,
				sentence: wordsOf(sentenceOf(own), context),
			})),
			uses: links(all, (path) => codebase.uses(path)),
			usedBy: links(all, (path) => codebase.usedBy(path)),
			packages: unique(all.flatMap(({ path }) => codebase.packagesOf(path).map(({ name }) => name))).sort(),
		});
		await pace();
	}
	return parts;
}
