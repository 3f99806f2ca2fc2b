import { callAt, callOf } from '../../details/code/calls';
import { contentOf } from '../../details/code/literals';
import type { ParsedFile } from '../../details/code/parsed-file';
import { nodeAt, wordsIn } from '../../details/code/search';
import type { FileFacts } from '../../facts';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { ByName, endingsOf, stemOf } from '../by-name';
import { termsIn, type TermUse } from '../names';

const EXTENSION = /\.(?:html?|txt|jinja2?|j2|twig|tmpl|gotmpl|gohtml)(?=["'`])/g;
const ROOT = /^(templates?|views|jinja2|tmpl)$/;
/** What these take is an address or any file. */
const TAKES_NO_TEMPLATE =
	/^(path|re_path|url|route|redirect|\w+Redirect|get|post|join|endswith|startswith)$/i;

/** The strings that end as the name of a template does. */
export function fileNamesIn(file: ParsedFile): TermUse[] {
	return [...file.text.matchAll(EXTENSION)].flatMap(({ index }) => {
		const inner = nodeAt(file.root, index);
		let node = [inner.parent, inner].find((one) => contentOf(one) !== undefined);
		while (node?.parent && /^(binary_|concatenated_)/.test(node.parent.type)) node = node.parent;
		if (!node || node.parent?.type === 'comparison_operator') return [];
		return TAKES_NO_TEMPLATE.test(callOf(node.parent?.parent)?.name ?? '') ? [] : termsIn(file, node);
	});
}

/** The arguments of the calls that a global pattern names. Only those that `worth` matches are worked out. */
export function argumentsTo(file: ParsedFile, callee: RegExp, worth: RegExp): TermUse[] {
	const mayBeText = ({ type, text }: SyntaxNode) =>
		/string|identifier|attribute|selector|binary/.test(type) && worth.test(text);
	return wordsIn(file, callee)
		.flatMap((word) => callAt(word)?.values.filter(mayBeText) ?? [])
		.flatMap((value) => termsIn(file, value));
}

/** Templates by the names that a loader knows them by. */
export class TemplateNames {
	private readonly fromRoot = new ByName<FileFacts>();
	private readonly byEnding = new ByName<FileFacts>();

	constructor(files: Iterable<FileFacts>) {
		for (const file of files) {
			if (file.language !== 'template') continue;
			const folders = file.path.split('/').slice(0, -1);
			const last = folders.findLastIndex((folder) => ROOT.test(folder));
			for (const [index, ending] of endingsOf(file.path).entries()) {
				const isName = last < 0 || index <= last + 1;
				for (const name of [ending, stemOf(ending)]) (isName ? this.fromRoot : this.byEnding).add(name, file);
			}
		}
	}

	/** By its path from a folder of templates. */
	find(name: string, from: string): string | undefined {
		return this.fromRoot.nearest(name.replace(/^\.\//, ''), from)?.path;
	}

	/** Go names a template by its file alone. */
	findAnywhere(name: string, from: string): string | undefined {
		return this.find(name, from) ?? this.byEnding.nearest(name, from)?.path;
	}
}
