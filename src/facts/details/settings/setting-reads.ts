import { getOrInsert } from '../../../base/memoize';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { callAt, memberOf } from '../code/calls';
import { nameAt } from '../code/handler';
import { stringOf } from '../code/literals';
import { originOf } from '../code/origin';
import { symbolAt, type ParsedFile } from '../code/parsed-file';
import { above, nodeAt } from '../code/search';
import type { Name } from '../code/term';
import { UPPER_CASE, type SettingDraft } from './setting-draft';

/** A name that is taken from something called `settings`, `config` or the like. It may be a setting's key. */
export interface SettingRead {
	key: string;
	line: number;
	symbol?: string;
	/** What the first holder may be, unless the key is in upper case and so tells by itself. */
	from?: Name[];
	/** The member between that and the key: `db` in `config.db.host`. */
	via?: string;
}

const HOLDER =
	/(?:[cC]onf(?:ig|iguration)?(?:Service)?|[cC]fg|[sS]ettings|[eE]nv|[pP]rop(?:ertie)?s|[oO]pt(?:ion)?s|CONFIG|SETTINGS|OPTIONS|DEFAULTS)(?:\(\))?(?=\??\.\w|\[["'])/g;
/** The rest of `.a.b().c`, `["KEY"]` or `.get("KEY")`. */
const KEYS = /(?:\.[gG]et\w*(?:<\w+>)?\(\s*|\[)["']([\w.]+)|(?:\??\.\w+(?:\(\))?){1,5}/y;
const TYPED = /^(python|go|java|kotlin)$/;

export function readSettingReads(file: ParsedFile, own: SettingDraft[]): SettingRead[] {
	const { text, root, language } = file;
	const reads = new Map<string, SettingRead>();
	const add = (key: string, line: number, holder?: SyntaxNode, via?: string) => {
		const symbol = symbolAt(file, line);
		getOrInsert(reads, `${symbol} ${via} ${key}`, () => ({
			key,
			line,
			symbol,
			from: holder && namesOf(file, holder),
			via,
		}));
	};
	for (const { 0: holder, index } of text.matchAll(HOLDER)) {
		const start = (KEYS.lastIndex = index + holder.length);
		const [rest = '', quoted] = KEYS.exec(text) ?? [];
		const mayBeTyped = TYPED.test(language) && !(language === 'python' && /^(opt|prop|env)/i.test(holder));
		if (quoted ? !UPPER_CASE.test(quoted) : !mayBeTyped && !/^\??\.[A-Z]{2}/.test(rest)) continue;
		const first = nodeAt(root, index);
		if (!first.type.endsWith('identifier')) continue;
		if (quoted) add(quoted, first.line);
		const whole = callAt(first)?.node ?? (memberOf(first.parent)?.name === first.text ? first.parent : first);
		let via: string | undefined;
		for (const { 0: word, index: offset } of quoted ? [] : rest.matchAll(/\w+/g)) {
			const node = nodeAt(root, start + offset);
			if (UPPER_CASE.test(word) && language !== 'go') add(word, node.line);
			else if (mayBeTyped && (language !== 'python' || !callAt(node)))
				add(fieldOf(word, language), node.line, whole, via);
			via = fieldOf(word, language);
		}
	}
	// The file that declares a table reads it by any name: `c.options["PORT"]`, `parsed.PORT`.
	const keys = new Map(own.filter(({ key }) => UPPER_CASE.test(key)).map(({ key, line }) => [key, line]));
	for (const { 0: key, index } of keys.size > 0 ? text.matchAll(/(?<=\.|\[["'])[A-Z][A-Z\d_]+\b/g) : []) {
		const node = keys.has(key) ? nodeAt(root, index) : undefined;
		const isRead =
			node && !node.isComment && (node.type.endsWith('identifier') || stringOf(node.parent) === key);
		if (
			isRead &&
			node.line !== keys.get(key) &&
			(above(node, /function|method|arrow/) ?? (language === 'javascript' && memberOf(node.parent)))
		)
			add(key, node.line);
	}
	return [...reads.values()];
}

/** As the linker follows it, and by a type that is written for it. */
function namesOf(file: ParsedFile, holder: SyntaxNode): Name[] {
	const [name, origin] = [nameAt(file, holder), originOf(file, holder)];
	return origin?.type && origin.steps.length === 0
		? [origin.root]
		: [name, { ...name, meaning: ['value', name.meaning] }];
}

/** `getPort` and `isOpen` read `port` and `open`. */
function fieldOf(member: string, language: string): string {
	return language === 'java'
		? member.replace(/^(?:get|is)([A-Z])/, (_, first: string) => first.toLowerCase())
		: member;
}
