import type { SyntaxNode } from '../../syntax/syntax-node';
import { FUNCTION, localBindingOf } from '../code/bindings';
import { type Call, callOf, memberOf } from '../code/calls';
import { callsAfter } from '../code/chains';
import { entriesOf, unwrapped } from '../code/literals';
import type { ParsedFile } from '../code/parsed-file';
import { callTermOf, termOf } from '../code/read-term';
import { above, wordsIn } from '../code/search';
import { conditionOf } from '../routes/handlers';
import { declaredRequests } from './declared-clients';
import { functionName, namedFunctionAround } from './function-name';
import { isGeneratedClient, readOperations } from './generated-clients';
import type { CallDraft, RequestDrafts } from './request-draft';
import { rowsAround } from './test-rows';

const LANGUAGES = ['javascript', 'python', 'go', 'java', 'kotlin', 'csharp', 'ruby'];

/** A path or a client is named somewhere in the file. */
const MAY_SEND =
	/["'`}]\/|["'`]https?:|\/\$\{|fetch|axios|httpx|requests|Client|[aA]pi\b|API|\bhttp\.[a-zA-Z]+[(<]|URL|Template/;
const ADDRESS_WORD = /ur[il]|path|endpoint|route|resource|href/i;
const MAY_HAVE_ADDRESS = /\/|ur[il]|path|endpoint|route|resource|href|reverse/i;
/** A string that starts as a path or an address does, or is joined to something that may. */
const WRITTEN_ADDRESS =
	/^[^\s(]*(\s\+\s)?["'`](https?:\/\/|(\$?\{[^{}]*\})?\/|[\w/-]+\/(\$?\{|[\w-]*["'`?]))/;
const CLIENT = /(?<!pre)fetch|axios|api|client|http|request|agent|session|\brest|ajax|\bky\b|\bgot\b/i;
const SENDS =
	/^\$?(get|post|put|patch|delete|del|head|options|visit|ur[il]|open|urlopen|newBuilder|exchange|inject|multipart|(get|post|put|patch|delete)(For|From|As|Async|String|Json|Form|Stream|Byte)\w*)$|fetch|request/i;
const FORWARDS = /^_*(send|call|exec|do|make|invoke|query|api|http|ajax|use)/i;
/** Often given a path, and never a way to send it. */
const NOT_SENDING =
	/^(require\w*|import|join|resolve|(starts|ends)_?with|replace\w*|split|includes|match|test|it|describe|context|log|print\w*|\w*(printf|Errorf)|format|assert\w*|expect|to[A-Z]\w*|eq|include|redirect\w*|push|navigate|render\w*|(re_)?path|Handle\w*|use|route|mock|append|compile|sub|write\w*)$/i;
const SHORT_SENDER = /^(send|call|get|post|put|patch|del)$/;
/** Responses, errors, the parts of a request that came in, and the file system. */
const NOT_A_CLIENT =
	/(Response|Error|Exception|Redirect)$|\b(request|req)\.(GET|POST|META|[a-z]+)\.|\.(headers|params|cookies)\.|^(os|fs|path|filepath|shutil|re)\./;
const HOOK = /^(before(Each|All)?|setup|subject!?|let!)$/;
const MAX_CHAIN = 12;

/** Runs in the worker. It keeps every call that may send a request, and the linker drops the rest. */
export function readRequests(file: ParsedFile, isTest: boolean): RequestDrafts | undefined {
	if (!LANGUAGES.includes(file.language)) return undefined;
	if (isGeneratedClient(file.path, file.text)) return { operations: readOperations(file.root) };
	const controller = isTest && file.language === 'ruby' ? controllerUnderTest(file) : undefined;
	const hasClient = /\bfetch\(|axios|httpx|import requests|aiohttp|NewRequest|HttpClient/.test(file.text);
	const calls = (isTest || MAY_SEND.test(file.text) ? file.callNodes : []).flatMap((node) => {
		const call = controller !== undefined || isWorthReading(node) ? callOf(node) : undefined;
		const isAction = call?.values[0]?.type === 'simple_symbol' && !call.receiver && SENDS.test(call.name);
		if (!call || !(isAction || maySend(call, hasClient)) || isFarInChain(call)) return [];
		const rows = isTest ? rowsAround(file, node) : [];
		return (rows.length > 0 ? rows : [undefined]).map((row) => ({
			...draftOf(file, call, row),
			suite: isTest ? suiteOf(node) : undefined,
			controller: isAction ? controller : undefined,
		}));
	});
	const [declared, passed, defaultBase] = [declaredRequests(file), passedIn(file), defaultBaseOf(file)];
	const isEmpty = calls.length + declared.length + passed.length === 0 && defaultBase === undefined;
	return isEmpty ? undefined : { calls, declared, passed, defaultBase };
}

/** A client is set up in a few calls. What goes on for longer declares something, such as routes. */
function isFarInChain(call: Call): boolean {
	let before: Call | undefined = call;
	for (let links = 0; before && links < MAX_CHAIN * 2; links++) before = callOf(before.receiver);
	return before !== undefined;
}

/** A look at the text, which spares most calls the rest. */
function isWorthReading(node: SyntaxNode): boolean {
	const list = node.get('arguments') ?? node.find('value_arguments') ?? node.children.at(-1);
	if (!list || list.end - list.start < 3) return false;
	const { text } = node;
	const at = list.start - node.start;
	return (
		MAY_HAVE_ADDRESS.test(text.slice(at, at + 300)) ||
		CLIENT.test(text.slice(Math.max(0, at - 50), at)) ||
		SHORT_SENDER.test(text.slice(0, Math.min(at, 8)))
	);
}

function maySend({ node, name, callee, values, named, receiver }: Call, hasClient: boolean): boolean {
	if (node.parent?.type === 'decorator' || NOT_SENDING.test(name) || NOT_A_CLIENT.test(callee)) return false;
	const given = [
		...values.slice(0, 3),
		...[...named].flatMap(([key, value]) => (ADDRESS_WORD.test(key) ? value : [])),
	]
		.flatMap((value) => unwrapped(value) ?? [])
		.filter(({ type }) => !FUNCTION.test(type));
	if (given.length === 0) return false;
	const isOnClient = CLIENT.test(callee.slice(-50));
	if (SENDS.test(name) && isOnClient && !/^(?!make|send|do|api|new|http).+_request/i.test(name)) return true;
	// A file's own functions may hand a path on to its client, whatever they are called.
	const isOwn = !receiver || /^(this|self|[a-z])$/.test(receiver.text);
	const takesNames = SENDS.test(name) || FORWARDS.test(name) || (isOwn && hasClient);
	return given.some((value) => {
		const entries = entriesOf(value);
		if (entries.size > 0) return ['url', 'uri', 'path', 'endpoint'].some((key) => entries.has(key));
		const text = value.text.slice(0, 200);
		if (isOwn && SHORT_SENDER.test(name) && value.type.includes('string')) return true;
		if (takesNames || CLIENT.test(name))
			return MAY_HAVE_ADDRESS.test(text) || (value.type.includes('string') && CLIENT.test(name));
		return WRITTEN_ADDRESS.test(text);
	});
}

function draftOf(file: ParsedFile, call: Call, row?: ReadonlyMap<string, SyntaxNode>): CallDraft {
	const within = namedFunctionAround(call.node);
	const after: NonNullable<CallDraft['after']> = callsAfter(call.node, MAX_CHAIN).map(({ name, values }) => [
		name,
		values[0]?.text.slice(0, 30),
	]);
	const bound =
		call.target?.type === 'identifier'
			? unwrapped(localBindingOf(file, call.target, call.name)?.value)
			: undefined;
	const local = callOf(bound)?.name === 'useCallback' ? callOf(bound)?.values[0] : bound;
	return {
		line: call.line,
		call: callTermOf(file, call, { within, keepsGlobals: true, row }),
		after: after.length > 0 ? after : undefined,
		within: within && functionName(file, within),
		target: local && FUNCTION.test(local.type) ? functionName(file, local) : undefined,
	};
}

function suiteOf(node: SyntaxNode): CallDraft['suite'] {
	const hook = node.ancestor((one) => one.type.startsWith('call') && HOOK.test(one.firstPart?.text ?? ''));
	const method = above(node, FUNCTION)?.get('name')?.text ?? '';
	const suite = hook
		? (above(hook, /block$|^class$/) ?? above(hook, /^program$/))
		: /^set_?up/i.test(method) && above(node, /^class(_definition|_declaration)?$/);
	return suite ? [suite.line, suite.endLine] : undefined;
}

function controllerUnderTest(file: ParsedFile): string | undefined {
	const [word] = wordsIn(file, /\b[A-Z]\w*Controller(?:Test)?\b/g);
	return (word?.parent?.type === 'scope_resolution' ? word.parent : word)?.text.replace(/Test$/, '');
}

/** As in `queryFn: UsersService.readUser`. */
function passedIn(file: ParsedFile): NonNullable<RequestDrafts['passed']> {
	if (file.language !== 'javascript') return [];
	return wordsIn(file, /\b[A-Z]\w*(?:Service|Api|Client)(?=\.\w+\s*[,)}\n])/g).flatMap((word) => {
		const name = memberOf(word.parent)?.name;
		return name === undefined ? [] : [[word.line, word.text, name] satisfies [number, string, string]];
	});
}

function defaultBaseOf(file: ParsedFile): RequestDrafts['defaultBase'] {
	const [word] = file.text.includes('.defaults.baseURL')
		? wordsIn(file, /(?<=\.defaults\.)baseURL(?=\s*=[^=])/g)
		: [];
	const value = word?.parent?.parent?.get('right');
	return value && conditionOf(value) === undefined ? termOf(file, value) : undefined;
}
