import { getOrInsert } from '../../base/memoize';
import type { LinkedCode, Place } from '../details/linked-code';
import type { FileFacts } from '../facts';
import type { NameUse, Registration, TermUse } from './names';

/** A registration, with its file. */
export type Helper = Registration & { path: string };

/** Adds what the markup says to the linked files, each fact once. */
export class Links {
	private readonly known = new Map<FileFacts, Set<string>>();

	constructor(
		readonly code: LinkedCode,
		readonly pace: () => Promise<void>,
	) {}

	/** The name that a term comes to, if it is constant. */
	named(path: string, { term, line, symbol }: TermUse): NameUse | undefined {
		const name = this.code.constants.text(path, term);
		return name ? { name, line, symbol } : undefined;
	}

	/** A handler and its template, a template and its layout or partial, or markup and a component. */
	render(from: string, { name, line, symbol }: NameUse, path: string | undefined): void {
		if (path === undefined || path === from) return;
		const file = this.ifNew(from, `render ${line} ${path}`);
		if (!file) return;
		(file.references ??= []).push({ line, ...(symbol && { symbol }), path, name, renders: true });
		this.import(from, { name, line }, path, { implicit: true });
	}

	/** A file whose helpers or settings a template takes. */
	import(from: string, { name, line }: NameUse, path: string | undefined, rest?: { implicit: true }): void {
		if (path === undefined || path === from) return;
		this.ifNew(from, `import ${path}`)?.imports.push({ specifier: name, line, path, names: [], ...rest });
	}

	call(from: string, { line, symbol }: NameUse, callee: Place | undefined): void {
		if (!callee) return;
		const call = { line, ...(symbol && { caller: symbol }), ...callee, certain: true };
		this.ifNew(from, `call ${line} ${callee.path} ${callee.name}`)?.calls.push(call);
	}

	reference(from: string, { line, symbol }: NameUse, named: Place | undefined): void {
		const file = named && this.ifNew(from, `reference ${line} ${named.path} ${named.name}`);
		if (file) (file.references ??= []).push({ line, ...(symbol && { symbol }), ...named });
	}

	/** A helper that is written in place has no symbol to call, so the symbol that registers it is named. */
	callHelper(from: string, use: NameUse, helper: Helper | undefined): void {
		if (!helper) return;
		const callee = this.code.resolve(helper.path, helper);
		if (/^(function|method)$/.test(this.code.symbol(callee)?.kind ?? '')) this.call(from, use, callee);
		else if (helper.symbol) this.reference(from, use, { path: helper.path, name: helper.symbol });
	}

	/** Puts what was added in source order. */
	finish(): void {
		for (const { calls, references } of this.known.keys()) {
			calls.sort((one, other) => one.line - other.line);
			references?.sort((one, other) => one.line - other.line);
		}
	}

	private ifNew(path: string, fact: string): FileFacts | undefined {
		const file = this.code.files.get(path);
		const known = file && getOrInsert(this.known, file, factsIn);
		if (!known || known.has(fact)) return undefined;
		known.add(fact);
		return file;
	}
}

function factsIn({ imports, calls, references = [] }: FileFacts): Set<string> {
	return new Set([
		...imports.flatMap(({ path, declaredIn = [] }) => [path, ...declaredIn]).map((path) => `import ${path}`),
		...calls.map(({ line, path, name }) => `call ${line} ${path} ${name}`),
		...references.map(({ line, path, name }) => `reference ${line} ${path} ${name}`),
	]);
}
