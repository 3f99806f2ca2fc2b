import type { SyntaxNode } from '../../syntax/syntax-node';
import { excerptOf } from '../../syntax/signature';
import { callAt, callOf, memberOf, type Call } from '../code/calls';
import { entriesOf } from '../code/literals';
import type { ParsedFile } from '../code/parsed-file';
import { above, nextPart, wordsIn } from '../code/search';
import { messageTextOf } from '../code/message-text';
import type { TestDraft } from '../details';

const BLOCKS =
	/\b[xf]?(?:describe|context|suite|group|feature|it|test|testWidgets|specify|scenario|should|[a-z]\w*Test)\b(?=[ .(])/g;
const MACROS = /\b(?:(?:TYPED_)?TEST(?:_[FP]|_CASE)?|SCENARIO|BOOST_AUTO_TEST_CASE)(?=\s*\()/g;
const WITH_BLOCKS = ['javascript', 'ruby', 'dart', 'kotlin', 'php', 'swift'];

const MODIFIER =
	/^(only|skip|todo|each|for|concurrent|sequential|serial|parallel|failing|fails|fixme|describe|skipIf|runIf)$/;
const SUITE = /describe|context|suite|group|feature/;
const SKIPPED = /^x|\.(skip|todo|fixme)\b/;
const BODY = /function|lambda|block/;

/** Tests that are calls with a title and a body, as in Jest, RSpec and their kin, or macros, as in GoogleTest. */
export function blockTests(file: ParsedFile): TestDraft[] {
	if (file.language === 'cpp' || file.language === 'c') return wordsIn(file, MACROS).flatMap(macroTest);
	if (!WITH_BLOCKS.includes(file.language)) return [];
	const tests: TestDraft[] = [];
	let suites: { title: string; end: number; isSkipped: boolean }[] = [];
	for (const word of wordsIn(file, BLOCKS)) {
		const opening = openingAt(word);
		if (!opening) continue;
		const { call, callee } = opening;
		const [first, ...rest] = call.values;
		const body = call.block ?? rest.find(({ type }) => BODY.test(type));
		const isSuite = SUITE.test(callee);
		const wording = messageTextOf(first);
		// A title alone is a test that is still to be written.
		const isPending =
			!body &&
			rest.length === 0 &&
			(callee.endsWith('.todo') || (callee === 'it' && file.language === 'ruby'));
		const subject = first ?? (file.language === 'ruby' ? body?.get('body') : undefined);
		if (
			!subject ||
			(!body && (wording === undefined || !(isPending || rest.length > 0))) ||
			BODY.test(first?.type ?? '')
		)
			continue;
		if (callee.endsWith('.skip') && !body) continue;
		// A project's own wrapper, such as `browserTest`, is known only by its looks.
		if (callee.endsWith('Test') && (!body || wording === undefined)) continue;
		suites = suites.filter(({ end }) => end > word.start);
		const skip = call.named.get('skip') ?? entriesOf(rest[0]).get('skip');
		const isSkipped =
			isPending ||
			SKIPPED.test(callee) ||
			(!!skip && skip.text !== 'false') ||
			suites.some((one) => one.isSkipped);
		const title = wording ?? excerptOf(subject);
		const last = call.block ?? call.node;
		if (isSuite) suites.push({ title, end: last.end, isSkipped });
		else {
			const name = [...suites.map((suite) => suite.title), title].join(' > ');
			tests.push({ name, line: word.line, endLine: last.endLine, skipped: isSkipped || undefined });
		}
	}
	return tests;
}

/** Follows `it` through `it.skip.each(rows)` to the call that has the title. */
function openingAt(word: SyntaxNode): { call: Call; callee: string } | undefined {
	const owner = word.field === 'method' ? word.parent?.get('receiver') : memberOf(word.parent)?.owner;
	if (owner && owner !== word && !/^(RSpec|Deno)$/.test(owner.text)) return undefined;
	let node = word;
	let callee = word.text;
	for (
		let member = memberOf(node.parent);
		node.parent && member?.owner === node;
		member = memberOf(node.parent)
	) {
		if (!MODIFIER.test(member.name)) return undefined;
		callee += `.${member.name}`;
		node = node.parent;
	}
	const isCurried = /\.(each|for|skipIf|runIf)$/.test(callee);
	const call = isCurried ? callOf(node.parent?.parent) : callAt(node);
	return call && { call, callee };
}

function macroTest(word: SyntaxNode): TestDraft[] {
	// With names for arguments, a macro parses as a function. With strings, it is a call before a block.
	const whole = above(word, /^(function_definition|expression_statement)$/);
	const body = whole?.get('body') ?? (whole && nextPart(whole));
	if (whole?.start !== word.start || body?.type !== 'compound_statement') return [];
	const name = messageTextOf(callAt(word)?.values[0]) ?? word.next?.parts.map(({ text }) => text).join(' > ');
	if (!name) return [];
	return [{ name, line: word.line, endLine: body.endLine, skipped: /\bDISABLED_/.test(name) || undefined }];
}
