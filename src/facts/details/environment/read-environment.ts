import type { SyntaxNode } from '../../syntax/syntax-node';
import { callAfter, callAt, callOf, memberOf, type Call } from '../code/calls';
import { isWrapper, stringOf } from '../code/literals';
import { constantOf } from '../code/meaning';
import { symbolAt, type ParsedFile } from '../code/parsed-file';
import { wordsAround } from '../code/search';
import type { EnvironmentRead } from '../startup-details';
import { fallbackAround, fallbackText } from './fallbacks';
import { frameworkReads } from './framework-reads';

interface Rule {
	/** Callees that take the name first. */
	calls?: RegExp;
	/** What holds all the variables. */
	map?: RegExp;
}

const C: Rule = { calls: /^(std::|::)?(secure_|_w)?getenv$/ };
const JVM: Rule = { calls: /^System\.getenv$/, map: /^System\.getenv\(\)$/ };

const RULES: Record<string, Rule> = {
	javascript: { map: /^(process|import\.meta|Bun|Deno)\??\.env$/ },
	python: { calls: /^(os\.)?getenv$/, map: /^os\.environ$/ },
	go: { calls: /^(os|syscall)\.(Getenv|LookupEnv)$/ },
	rust: { calls: /^((std::)?env::var(_os)?|(option_)?env)$/ },
	java: JVM,
	kotlin: JVM,
	csharp: { calls: /^(System\.)?Environment\.GetEnvironmentVariable$/ },
	c: C,
	cpp: C,
	ruby: { map: /^(::)?ENV$/ },
	php: { calls: /^\\?getenv$/, map: /^\$_ENV$/ },
	swift: { calls: /^(getenv|Environment\.get)$/, map: /^ProcessInfo(\.processInfo|\(\))\.environment$/ },
	dart: { calls: /^(String|int|bool)\.fromEnvironment$/, map: /^Platform\.environment$/ },
};

/** The project's own readers and those of libraries. They count only where given a name in capitals. */
const READER =
	/^((must_?)?(get|read|require|lookup|must)?_?env(_?(var|or\w*|as\w+|with_?default|default|int|bool|str|string|duration))?|env\.(str|int|bool|float|list|db|url)|(this\.)?config(Service)?\.get(OrThrow)?)$/i;
const CAPITALS = /^[A-Z][A-Z\d_]*$/;
const LOOKUPS = /^(get|fetch|getOrDefault|setdefault)$/;
/** Any name that has one of these in it. */
const WORDS = /[eE]nv|ENV|configService|(?<=this\.)config(?=\.get)/g;
/** These take an option second, not a fallback. */
const TAKES_NO_FALLBACK = /GetEnvironmentVariable$|^\\?getenv$/;

interface Read {
	name: string | undefined;
	/** The whole expression, and then any fallback that is part of it. */
	node: SyntaxNode;
	fallback?: SyntaxNode;
}

export function readEnvironment(file: ParsedFile): EnvironmentRead[] {
	const rule = RULES[file.language];
	const reads = rule ? wordsAround(file, WORDS).flatMap((word) => readsAt(file, word, rule)) : [];
	const found = reads.flatMap(({ name, node, fallback }) => {
		if (!name || !/^[\w.-]+$/.test(name) || isWritten(node)) return [];
		const { line } = node;
		return {
			name,
			line,
			symbol: symbolAt(file, line),
			fallback: fallbackText(name, fallback ?? fallbackAround(node)),
		};
	});
	const all = [...found, ...frameworkReads(file)].sort((one, other) => one.line - other.line);
	return [...new Map(all.map((read) => [`${read.line} ${read.name}`, read])).values()];
}

function readsAt(file: ParsedFile, word: SyntaxNode, rule: Rule): Read[] {
	const whole = accessEndingIn(word);
	const call =
		callAt(word) ??
		callAfter(whole) ??
		callOf(whole.parent?.type === 'scoped_identifier' ? whole.parent.parent : undefined);
	if (call && call.values.length > 0) {
		const isKnown = rule.calls?.test(call.callee);
		if (isKnown || (READER.test(call.callee) && CAPITALS.test(stringOf(call.values[0]) ?? ''))) {
			const takesFallback =
				/^(python|go|javascript)$/.test(file.language) ||
				!(TAKES_NO_FALLBACK.test(call.callee) || (isKnown && file.language === 'rust'));
			return [ofCall(file, call, takesFallback)];
		}
	}
	const map = call?.name === word.text && call.values.length === 0 ? call.node : whole;
	const written = map.type === 'selector' ? `${map.previous?.text}${map.text}` : map.text;
	const isImported =
		written === 'environ' &&
		file.outline.imports.some((one) => one.specifier === 'os' && one.names.includes(written));
	return isImported || rule.map?.test(written) ? readsOf(file, map) : [];
}

/** `process.env`, given its `env`. */
function accessEndingIn(word: SyntaxNode): SyntaxNode {
	let node = word;
	while (
		node.parent?.end === node.end &&
		(memberOf(node.parent) ||
			/selector$|suffix$|^variable_name$|^scope(_resolution|d_identifier)$/.test(node.parent.type))
	)
		node = node.parent;
	return node;
}

function ofCall(file: ParsedFile, { node, values, named, block }: Call, takesFallback = true): Read {
	const second = takesFallback && !/^(object|int|bool)$/.test(values[1]?.type ?? '') ? values[1] : undefined;
	const fallback = named.get('default') ?? named.get('defaultValue') ?? second ?? block?.get('body');
	return { name: constantOf(file, values[0]), node, fallback };
}

function readsOf(file: ParsedFile, written: SyntaxNode): Read[] {
	let map = written;
	while (map.parent && isWrapper(map.parent)) map = map.parent;
	const { parent } = map;
	if (!parent) return [];
	const call = callAfter(map);
	if (call) return LOOKUPS.test(call.name) ? [ofCall(file, call)] : [];
	const member = memberOf(parent);
	if (member) return file.language === 'javascript' ? [{ name: member.name, node: parent }] : [];
	const pattern = map.field === 'value' ? parent.get('name') : undefined;
	if (pattern?.type === 'object_pattern') return pattern.parts.flatMap(destructured);
	// Swift and Dart keep the brackets some levels down.
	let brackets = map.next;
	while (brackets?.children[0]) brackets = brackets.children[0];
	while (brackets?.type === '?.')
		brackets = brackets.parent?.type === 'optional_chain' ? brackets.parent.next : brackets.next;
	const key = brackets?.type === '[' ? brackets.next : undefined;
	const node = map.type === 'selector' ? map.next : parent;
	return key && node ? [{ name: constantOf(file, key.get('value') ?? key), node }] : [];
}

function destructured(entry: SyntaxNode): Read[] {
	if (entry.type === 'rest_pattern') return [];
	const key = entry.get('key') ?? entry.get('left') ?? entry;
	return [
		{ name: stringOf(key) ?? key.text, node: entry, fallback: (entry.get('value') ?? entry).get('right') },
	];
}

function isWritten(node: SyntaxNode): boolean {
	const isAssigned = node.field === 'left' && /^assignment/.test(node.parent?.type ?? '');
	return isAssigned || /^del(ete)?$/.test(node.previous?.type ?? '');
}
