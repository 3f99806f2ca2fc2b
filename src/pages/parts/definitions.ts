import { rankBy, unique } from '../../base/collections';
import type { Codebase } from '../../codebase/codebase';
import { symbolId } from '../../codebase/ids';
import { mainFunctions, mainSymbols } from '../../codebase/importance';
import { isWithin } from '../../codebase/symbols';
import type { FileFacts, SymbolFacts } from '../../facts/facts';
import { shorten } from '../../facts/syntax/signature';
import { docParagraph, docSentence, ownWords } from '../../render/doc-comment';
import {
	type Block,
	code,
	emphasis,
	type Inline,
	list,
	paragraph,
	reference,
	series,
	sourceLink,
	strong,
} from '../../render/document';
import { folded, foldedList, SHOWN } from '../../render/folding';
import { firstParagraph, listItems, plainText, sentences } from '../../render/walk';
import { centralReferences } from '../sections';
import { declarationOf } from './file-facts';
import { filePurpose } from './file-purpose';

/** A file with no more symbols has them all in full, and no fold. */
const FEW = 4;
const MAX_MEMBERS = 6;
/** About a line of a note. */
const LINE_LENGTH = 80;
const CAVEAT =
	'Only calls that the parsers are sure of are listed, so one with no callers may still be used.';

/** A file's main types and functions, and all of them folded. Where prose describes them, only the fold. */
export function definitions(file: FileFacts, codebase: Codebase, isDescribed: boolean): Block[] {
	const { symbols } = file;
	const told = filePurpose(file, codebase)?.symbol;
	if (symbols.length <= FEW) {
		const ranked = unique([...mainSymbols(file, codebase), ...mainFunctions(file, codebase), ...symbols]);
		return list(ranked.map((symbol) => inFull(symbol, file, codebase, symbol === told && !isDescribed)));
	}
	const hasCallers = symbols.some((symbol) => callersOf(symbol, file, codebase).length > 0);
	return [
		...(isDescribed ? [] : mainDefinitions(file, codebase, told)),
		...folded(`All ${symbols.length} definitions, with their signatures`, [
			...list(symbols.map((symbol) => inFull(symbol, file, codebase, false))),
			...(hasCallers ? paragraph(emphasis(CAVEAT)) : []),
		]),
	];
}

/** The main top-level symbols, each over its main methods. `told` has its doc comment in the note's opening. */
function mainDefinitions(file: FileFacts, codebase: Codebase, told?: SymbolFacts): Block[] {
	const all = mainSymbols(file, codebase);
	const functions = mainFunctions(file, codebase);
	const membersOf = (owners: SymbolFacts[]) =>
		functions.filter((own) => owners.some((owner) => owner !== own && isWithin(own.name, owner.name)));
	const room = Math.min(MAX_MEMBERS, membersOf(all.slice(0, SHOWN - MAX_MEMBERS)).length);
	const top = all.slice(0, SHOWN - room);
	const members = new Set(membersOf(top).slice(0, SHOWN - top.length));
	const item = (symbol: SymbolFacts, name: Inline) => {
		const doc = symbol === told ? [] : shortDoc(symbol);
		const about = doc.length > 0 ? [' — ', ...doc] : afterName(symbol);
		return paragraph(name, ...about, ...atLine(symbol, file));
	};
	const items = top.map((symbol) => [
		...item(symbol, strong(nameOf(symbol, file))),
		...list(
			membersOf([symbol])
				.filter((member) => members.has(member))
				.map((member) => firstParagraph(item(member, nameOf(member, file, symbol)))),
		),
	]);
	return items.length > 0 ? [{ type: 'list', ordered: false, items }] : [];
}

/** A first sentence of a few words, such as "A session.", takes the next one with it. */
function shortDoc({ doc, name }: SymbolFacts): Inline[] {
	const [first = [], second = []] = sentences(
		docParagraph(doc?.replace(/(?<=\.)\n\s*\n(?=\s*[A-Z][^:\n]*\.\s)/, ' ')),
	);
	return withoutName(
		ownWords(plainText(first).length < LINE_LENGTH / 3 ? [...first, ...second] : first, name),
		name,
	);
}

/** Go's and Rust's doc comments open with the name, which stands just before. */
function withoutName([first, ...rest]: Inline[], name: string): Inline[] {
	const own = `${name.split('.').at(-1)} `;
	// A name of one word may be the verb itself: "Open the database".
	const goesOn = /.[A-Z_]/.test(own) ? /^[a-z]/ : /^[a-z]+s /;
	const isRepeated =
		typeof first === 'string' && first.startsWith(own) && goesOn.test(first.slice(own.length));
	return first === undefined ? [] : [isRepeated ? first.slice(own.length) : first, ...rest];
}

/** What a signature adds to the name: its parameters, its bases or its value. */
function afterName({ name, signature }: SymbolFacts): Inline[] {
	const own = name.slice(name.lastIndexOf('.') + 1);
	// A regular expression for each name would have to be compiled thousands of times.
	const isWord = (at: number) => !/\w/.test(signature.charAt(at - 1) + signature.charAt(at + own.length));
	let at = signature.indexOf(own);
	while (at >= 0 && at < signature.length && !isWord(at)) at = signature.indexOf(own, at + 1);
	const rest =
		at < 0 ? '' : (/^(?: = (?=\())?(.*)/.exec(signature.slice(at + own.length))?.[1]?.trim() ?? '');
	return /\w/.test(rest) ? [' ', code(shorten(rest, LINE_LENGTH))] : [];
}

function inFull(symbol: SymbolFacts, file: FileFacts, codebase: Codebase, isTold: boolean): Inline[] {
	const doc = isTold ? [] : withoutName(docSentence(symbol.doc), symbol.name);
	const callers = centralReferences(callersOf(symbol, file, codebase), codebase);
	return [
		strong(nameOf(symbol, file)),
		...atLine(symbol, file),
		': ',
		...declarationOf(file, symbol),
		...(doc.length > 0 ? [' — ', ...doc] : []),
		...(callers.length > 0 ? [' · Called from ', ...series(callers, 3)] : []),
	];
}

const nameOf = ({ name }: SymbolFacts, { path }: FileFacts, owner?: SymbolFacts) =>
	reference(symbolId(path, name), owner && name.slice(owner.name.length + 1));

const atLine = ({ line }: SymbolFacts, { path }: FileFacts): Inline[] => [
	' (',
	sourceLink({ path, line }, `line ${line}`),
	')',
];

const callersOf = ({ name }: SymbolFacts, { path }: FileFacts, codebase: Codebase) =>
	unique(codebase.callSites(path, name).map((site) => site.path)).filter((caller) => caller !== path);

/** A writer's sentence on each symbol, the most important first. It may have been read back from a note, folded. */
export function foldedDescriptions(blocks: Block[], file: FileFacts, codebase: Codebase): Block[] {
	const items = listItems(blocks);
	if (items.length === 0) return blocks;
	const top = mainSymbols(file, codebase).slice(0, SHOWN - MAX_MEMBERS);
	const order = unique([
		...top,
		...mainFunctions(file, codebase),
		...mainSymbols(file, codebase),
		...file.symbols,
	]);
	return foldedList(
		rankBy(items, ([head = '']) => {
			const shown = typeof head !== 'string' && head.type === 'reference' ? head.id : plainText([head]);
			return -order.findIndex(({ name }) => shown === name || shown === symbolId(file.path, name));
		}),
	);
}
