import { findMap } from '../../base/collections';
import type { SyntaxNode } from '../syntax/syntax-node';
import { callAt, callOf, lastName, type Call } from './code/calls';
import { entriesOf, unwrapped } from './code/literals';
import { symbolAt, type ParsedFile } from './code/parsed-file';
import { nextPart, wordsIn } from './code/search';
import { messageTextOf } from './code/message-text';
import type { RaisedError } from './details';

type Raised = Pick<RaisedError, 'name' | 'message'> | undefined;

interface Rule {
	/** The keyword, or the last name of the call. */
	words: RegExp;
	read(word: SyntaxNode): Raised;
}

const THROW: Rule = { words: /\bthrow\b/g, read: afterKeyword };

const RULES: Record<string, Rule[]> = {
	javascript: [THROW],
	java: [THROW],
	csharp: [THROW],
	cpp: [THROW],
	php: [THROW],
	dart: [{ ...THROW, read: afterDartKeyword }],
	kotlin: [THROW, calling(/\berror(?=\()/g, /^error$/)],
	swift: [THROW, calling(/\b(?:fatalError|preconditionFailure)\b/g, /^\w+$/)],
	python: [{ words: /\braise\b/g, read: afterKeyword }],
	ruby: [{ words: /\b(?:raise|fail)\b/g, read: rubyRaise }],
	go: [calling(/\b(?:panic|New|Errorf|Wrapf?)(?=\()/g, /^(panic|fmt\.Errorf|x?errors\.\w+|status\.Errorf)$/)],
	rust: [
		calling(/\b(?:panic|bail|anyhow|ensure)(?=!)/g, /^(\w+::)?\w+$/),
		{ words: /\bErr(?=\()/g, read: (word) => made(callAt(word)?.values[0], /^[A-Z]|::[A-Z]/) },
	],
	c: [{ words: /\bE[A-Z]{2,}\b/g, read: errorNumber }],
};

const MESSAGE_KEYS = ['message', 'detail', 'msg', 'description', 'reason'];
const NAME = /^\\?[\p{L}_.$][\p{L}\d_.:\\$]*$/u;
/** A name in lower case is a variable: an error from elsewhere, which is only passed on. */
const TYPE_NAME = /^\\?_*\p{Lu}|(\.|::|\\)\p{Lu}|^\./u;

export function readErrors(file: ParsedFile): RaisedError[] {
	const errors = (RULES[file.language] ?? []).flatMap((rule) =>
		wordsIn(file, rule.words).flatMap((word) => {
			const raised = rule.read(word);
			return raised ? { ...raised, line: word.line, symbol: symbolAt(file, word.line) } : [];
		}),
	);
	return errors.sort((one, other) => one.line - other.line);
}

function calling(words: RegExp, callee: RegExp): Rule {
	return {
		words,
		read(word) {
			const call = callAt(word);
			if (!call || !callee.test(call.callee)) return undefined;
			return { name: call.callee + (call.node.find('!') ? '!' : ''), message: messageOf(call) };
		},
	};
}

function afterKeyword(word: SyntaxNode): Raised {
	return word.isNamed && word.type !== 'throw_keyword' ? undefined : made(nextPart(word));
}

function afterDartKeyword(word: SyntaxNode): Raised {
	const call = callOf(word.parent?.parts.at(-1));
	return call ? ofCall(call) : afterKeyword(word);
}

/** `maker` is what a callee must look like, to be taken for an error's constructor. */
function made(written: SyntaxNode | undefined, maker = NAME): Raised {
	const node = unwrapped(written);
	const call = callOf(node);
	if (call?.callee === 'Object.assign') return made(call.values[0]);
	if (call?.receiver && !NAME.test(call.callee)) return made(call.receiver, TYPE_NAME);
	if (call) return maker.test(call.callee) ? ofCall(call) : undefined;
	const name = node?.type === 'struct_expression' ? node.get('name') : node;
	return name && NAME.test(name.text) && TYPE_NAME.test(name.text) ? { name: name.text } : undefined;
}

function ofCall(call: Call): Raised {
	// As in `e.with_traceback(t)` and `e.getCause()`.
	const isPassedOn = /^(e|ex|exc|err|error|exception)\./.test(call.callee) && !/^\p{Lu}/u.test(call.name);
	return isPassedOn || !NAME.test(call.callee) ? undefined : { name: call.callee, message: messageOf(call) };
}

function messageOf({ values, named }: Call): string | undefined {
	const keyed = [named, ...values.map(entriesOf)].flatMap((entries) =>
		MESSAGE_KEYS.map((key) => entries.get(key)),
	);
	return findMap([...keyed, ...values], messageTextOf);
}

function rubyRaise(word: SyntaxNode): Raised {
	const call = callAt(word);
	if (!call || call.receiver) return undefined;
	const [first, second] = call.values;
	const message = messageTextOf(first);
	if (message !== undefined) return { name: 'RuntimeError', message };
	const raised = made(first, TYPE_NAME);
	if (!raised) return undefined;
	const name = lastName(raised.name) === 'new' ? raised.name.slice(0, -'.new'.length) : raised.name;
	return { name, message: raised.message ?? messageTextOf(second) };
}

/** C's way: `return -ENOMEM` and `errno = EINVAL`. */
function errorNumber(word: SyntaxNode): Raised {
	const { parent } = word;
	const isReturned = word.previous?.type === '-' && parent?.parent?.type === 'return_statement';
	const isSet = parent?.type === 'assignment_expression' && parent.get('left')?.text === 'errno';
	return isReturned || isSet ? { name: word.text } : undefined;
}
