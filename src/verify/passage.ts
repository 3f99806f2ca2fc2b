import { shortHash } from '../base/hash';
import { choiceOf } from '../wiki/choices';
import { DESCRIBED, LEAD, type Part, type Passage } from '../wiki/page';
import type { PageReply } from '../wiki/reply';
import { CATEGORIES, type ConceptUse, type Prose, type Stamp } from '../wiki/prose';
import { parseId } from '../wiki/ids';
import { type Block, callout, type Inline, list, reference } from '../render/document';
import { oneLine, WEB_ADDRESS } from '../render/escape';
import { anchorsIn, firstParagraph, joinText, listItems, mapBlocks, plainText } from '../render/walk';
import { checkDiagram } from './diagram';
import { type VerifyContext, PageVerifier } from './page-verifier';
import { checkText, dropSentences, placeDiagrams } from './text';
import { parseCodeId } from '../codebase/ids';
import type { Repeats } from './repeats';
import { checkSentences, type SentenceChecks } from './sentences';
import { withoutThinking } from '../model/thinking';

const MAX_CONCEPTS = 12;
const MAX_FINDINGS = 8;

export interface Checked {
	/** Absent where too little stands to make a page. Its inputs are still to be stamped. */
	prose?: Prose;
	/** To be sent back to the writer. */
	faults: string[];
	/** The ids of the code that bears on them. */
	evidence: string[];
}

/** Holds one page of a reply against the facts. Parts that it leaves out are kept from `previous`. */
export async function checkPassage(
	passage: Passage,
	reply: PageReply,
	previous: Prose | undefined,
	context: VerifyContext,
	said: Repeats,
): Promise<Checked> {
	const { prompt } = passage;
	const verifier = new PageVerifier(context, prompt.isGeneral ?? false, reply.outsideNames);
	const old = (id: string) => stillTrue(previous?.parts[id] ?? [], context);
	let parts: Record<string, Block[]> = {};
	// Prose that is only revised was paid for, and keeps what it says.
	const repeats = passage.earlier && !previous ? { among: said, own: passage.id } : undefined;
	if (!prompt.embedded) {
		const summary = placeDiagrams(
			await checkSentences(await checkText(reply.summary, verifier), verifier),
			[],
		).filter(({ type }) => type === 'paragraph');
		parts[LEAD] = /[\p{L}\p{N}]/u.test(reply.summary) ? summary : old(LEAD);
		parts[DESCRIBED] = await checkDescribed(passage, reply, old(DESCRIBED), verifier);
	}
	for (const part of prompt.parts) {
		const blocks = (await checkPart(part, reply, verifier, { repeats })) ?? old(part.id);
		parts[part.id] = part.callout ? callout('tip', part.callout, blocks) : blocks;
	}
	const traits = checkTraits(passage, reply, previous, verifier);
	const isBlank = Object.values(parts).flat().length === 0;
	const isEmpty =
		isBlank && (prompt.embedded ? prompt.parts.length > 0 : !prompt.mayBeEmpty || verifier.dropped > 0);
	if (isEmpty) verifier.omissions.push('Nothing of this page stands.');
	const faults = [...verifier.findings, ...verifier.omissions];
	const { evidence } = verifier;
	if (isEmpty || !traits) return { faults, evidence };

	if (prompt.embedded) parts = { [prompt.embedded.section]: prompt.embedded.compose(parts, traits) };
	parts = Object.fromEntries(Object.entries(parts).filter(([, blocks]) => blocks.length > 0));
	const quotes = Object.entries(parts)
		.map(([id, blocks]) => [id, anchorsIn(blocks)] as const)
		.filter(([, anchors]) => anchors.length > 0);
	const given = prompt.wantsConcepts ? checkConcepts(reply, context) : [];
	const concepts = given.length > 0 ? given : previous?.stamp.concepts;
	const gist = shortHash(JSON.stringify(prompt.embedded ? [traits, concepts] : (parts[LEAD] ?? parts)));
	const stamp: Stamp = {
		inputs: {},
		gist: previous && !prompt.embedded && !reply.summaryChanged ? previous.stamp.gist : gist,
		title: prompt.wantsTitle ? words(reply.title, 80) || previous?.stamp.title : undefined,
		traits: prompt.traits && traits,
		concepts,
		quotes: quotes.length > 0 ? Object.fromEntries(quotes) : undefined,
		checks: [verifier.checked, verifier.corrected, verifier.dropped],
		findings: verifier.findings.length > 0 ? verifier.findings.slice(0, MAX_FINDINGS) : undefined,
	};
	return { prose: { stamp, parts }, faults, evidence };
}

/** Old prose, less what it says of things that are gone. */
function stillTrue(blocks: Block[], { names }: VerifyContext): Block[] {
	const standing = mapBlocks(blocks, (block) => {
		const ids =
			block.type === 'quote' ? [block.anchor.id] : block.type === 'diagram' ? (block.ids ?? []) : [];
		return ids.every((id) => names.exists(id) || names.isDocument(parseCodeId(id).path)) ? [block] : [];
	});
	return dropSentences(standing, (id) => !names.exists(id));
}

async function checkPart(
	{ id, citesDocuments }: Part,
	reply: PageReply,
	verifier: PageVerifier,
	checks: SentenceChecks,
): Promise<Block[] | undefined> {
	const texts = reply.parts.filter((part) => part.id === id).map(({ text }) => text);
	if (texts.length === 0) return undefined;
	const diagrams = reply.diagrams
		.filter(({ part }) => part === id)
		.flatMap((diagram) => checkDiagram(diagram, verifier));
	const text = texts.join('\n\n');
	if (/^\s*(n\/a|none)?\.?\s*$/i.test(text) && diagrams.length === 0) return [];
	const blocks = await checkText(text, verifier);
	return placeDiagrams(citesDocuments ? blocks : await checkSentences(blocks, verifier, checks), diagrams);
}

async function checkDescribed(
	passage: Passage,
	reply: PageReply,
	old: Block[],
	verifier: PageVerifier,
): Promise<Block[]> {
	const kept = listItems(old);
	const items: Inline[][] = [];

	for (const id of passage.describe ?? []) {
		const named = parseId(id);
		const name = named.type === 'code' ? (named.symbol ?? named.path) : id;
		const given = reply.described.find((entry) => [id, name, `#${name}`].includes(entry.id));
		const blocks = await checkSentences(await checkText(given?.text ?? '', verifier), verifier, {
			subject: id,
		});
		const sentence = firstParagraph(placeDiagrams(blocks, []));
		// Read back from a note, a reference to the note's own symbol is only its name.
		const earlier = kept.find(
			([head]) => typeof head === 'object' && [id, name].includes('id' in head ? head.id : plainText([head])),
		);
		if (sentence.length > 0) items.push(joinText([reference(id), ': ', ...sentence]));
		else if (earlier) items.push(earlier);
	}
	return list(items);
}

/** Undefined where a passage that stands on its traits lacks one. */
function checkTraits(
	{ prompt }: Passage,
	reply: PageReply,
	previous: Prose | undefined,
	verifier: PageVerifier,
): Record<string, string> | undefined {
	const traits: Record<string, string> = {};
	const wanted = Object.entries(prompt.traits ?? {});
	for (const [name, choices] of wanted) {
		const written = reply.traits.find((trait) => trait.name.toLowerCase() === name)?.value;
		const value = choiceOf(choices, written ?? previous?.stamp.traits?.[name] ?? '');
		if (value) traits[name] = value;
		else if (prompt.embedded)
			verifier.omissions.push(`Give the trait ${name}, as one of: ${choices.join(', ')}.`);
	}
	return prompt.embedded && Object.keys(traits).length < wanted.length ? undefined : traits;
}

function checkConcepts(reply: PageReply, { vocabulary, wiki }: VerifyContext): ConceptUse[] {
	const concepts = reply.concepts.flatMap(({ name: written, category, aliases, use }) => {
		const name = words(written, 60);
		// A name such as `OrderRetrier`, or the project's own, cannot stand without the project.
		const isOwnName =
			/^[A-Za-z]*[a-z][A-Z_]\w*$/.test(name) && vocabulary.unknownWords(name, []).length === 0;
		if (!/\p{L}/u.test(name) || isOwnName || name.toLowerCase() === wiki.project.toLowerCase()) return [];
		const named = use.replace(/\[\[(?:[^\]]*[#|])?([^\]]*)\]\]/g, '`$1`');
		const sentence = named.replace(/`([^`]*)`/g, (span, text: string) =>
			vocabulary.unknownWords(text, reply.outsideNames).length > 0 ? text : span,
		);
		return {
			name,
			category: choiceOf(CATEGORIES, category) ?? 'pattern',
			aliases: aliases
				.slice(0, 4)
				.map((alias) => words(alias, 60))
				.filter((alias) => alias !== ''),
			use: oneLine(sentence.replace(WEB_ADDRESS, '')).trim().slice(0, 400),
		};
	});
	return concepts.slice(0, MAX_CONCEPTS);
}

/** A title or a name: words, with no markup and no address. */
function words(text: string, longest: number): string {
	return oneLine(
		withoutThinking(text)
			.replace(/^[.…\s]+$/, '')
			.replace(WEB_ADDRESS, '')
			.replace(/[`*<>[\]|!%]/g, ''),
	)
		.trim()
		.slice(0, longest);
}
