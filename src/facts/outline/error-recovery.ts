import { blank, blankRanges } from '../syntax/blank';
import { indentedBlocks, type Block } from '../syntax/indented-blocks';
import { SyntaxHash } from '../syntax/syntax-hash';
import type { SyntaxNode } from '../syntax/syntax-node';
import { Outliner, type Reader } from './outliner';

export interface Parsed {
	code: string;
	root: SyntaxNode;
}

type Parse = (code: string) => Promise<SyntaxNode | undefined>;

const MAX_PARSES = 40;
const MAX_LENGTH = 200_000;
/** A merge that is not finished. Our side is kept. */
const CONFLICT = /^<{7}.*|^(?:\|{7}.*|={7})$[^]*?^>{7}.*/gm;

/**
 * One bad line can cost a parser all the rest of a file. This hides the smallest blocks that do, so that only their
 * calls are lost. It gives the file as it was where that finds no more symbols.
 */
export async function recoverFromErrors(
	file: Parsed,
	path: string,
	reader: Reader,
	parse: Parse,
): Promise<Parsed> {
	if (file.code.length > MAX_LENGTH) return file;
	const merged = file.code.replace(CONFLICT, blank);
	const ours = merged === file.code ? undefined : await parse(merged);
	if (ours) return recoverFromErrors({ code: merged, root: ours }, path, reader, parse);
	if (!hasStructuralError(file.root)) return file;
	const code = blankRanges(file.code, await brokenBlocks(file.code, parse));
	const root = code === file.code ? undefined : await parse(code);
	if (!root) return file;
	const [before, after] = [namesIn(file, path, reader), namesIn({ code, root }, path, reader)];
	return after.size >= before.size && [...after].some((name) => !before.has(name)) ? { code, root } : file;
}

/** Halves the blocks that may be at fault, and then looks inside each that is. */
async function brokenBlocks(code: string, parse: Parse): Promise<Block[]> {
	const isWhole = ({ isLine }: Block) => !isLine;
	let parsesLeft = MAX_PARSES;
	const parsesWithout = async (hidden: Block[]) => {
		const root = parsesLeft-- > 0 ? await parse(blankRanges(code, hidden)) : undefined;
		return root !== undefined && !hasStructuralError(root);
	};
	/** The code parses without `suspects` and `others`. Gives what of the suspects must stay hidden. */
	const narrow = async (suspects: Block[], others: Block[]): Promise<Block[]> => {
		const [first, second] = suspects;
		if (!first || (await parsesWithout(others))) return [];
		if (!second) {
			for (const inner of [first.inner.filter(isWhole), first.inner]) {
				if (inner.length > 0 && (await parsesWithout([...others, ...inner]))) return narrow(inner, others);
			}
			return suspects;
		}
		const [early, late] = [suspects.slice(0, suspects.length >> 1), suspects.slice(suspects.length >> 1)];
		const found = await narrow(early, [...others, ...late]);
		return [...found, ...(await narrow(late, [...others, ...found]))];
	};
	const blocks = indentedBlocks(code).filter(isWhole);
	return (await parsesWithout(blocks)) ? narrow(blocks, []) : [];
}

/** An error that runs over lines or takes a bracket with it, or a block that the parser closed by itself. */
function hasStructuralError(root: SyntaxNode): boolean {
	return [root, ...root.descendants('ERROR', '}', 'end')].some((node) =>
		node.type === 'ERROR' ? /[\n{}]|\bend\b/.test(node.text) : node !== root && node.start === node.end,
	);
}

function namesIn({ code, root }: Parsed, path: string, reader: Reader): Set<string> {
	const out = new Outliner(path, reader, new SyntaxHash(code, root));
	try {
		out.visit(root);
	} catch {
		// The real read of the file meets the same fault, and reports it.
	}
	return new Set(out.outline.symbols.map(({ name }) => name));
}
