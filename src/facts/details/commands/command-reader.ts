import { findMap } from '../../../base/collections';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { bindingOf, FUNCTION } from '../code/bindings';
import { callOf } from '../code/calls';
import { nameAt, type HandlerDraft } from '../code/handler';
import { unwrapped } from '../code/literals';
import { MAX_HOPS } from '../code/meaning';
import { messageTextOf } from '../code/message-text';
import { symbolAt, type ParsedFile } from '../code/parsed-file';
import type { Name } from '../code/term';
import { fallbackText, safeDefault } from '../environment/fallbacks';
import type { Flag } from '../startup-details';

/** A library that parses a command line. */
export interface CommandLibrary {
	name: string;
	languages: string[];
	/** A quick look at the path, the imports or the text. */
	mayBeIn(file: ParsedFile): boolean;
	read(reader: CommandReader): void;
}

/** One of the file's own commands by its index, or the symbol that holds or makes one. */
export type CommandRef = number | Name;

export interface CommandDraft {
	/** Its own word. Absent for a program that does not name itself, and for a group of flags. */
	name?: string;
	framework: string;
	help?: string;
	handler?: HandlerDraft;
	line: number;
	/** The symbol that holds or makes it. */
	holder?: string;
	/** It adds its flags and commands to the command above it, where it has one and no name. */
	isPart?: boolean;
	/** It is never a command by itself. */
	isShared?: boolean;
}

/** What one file says of commands. Any of them may be given flags, or be put below another, in another file. */
export interface CommandLine {
	commands: CommandDraft[];
	flags: [of: CommandRef, flag: Flag][];
	parents: [child: CommandRef, parent: CommandRef, name?: string][];
}

export class CommandReader {
	readonly found: CommandLine = { commands: [], flags: [], parents: [] };
	framework = '';
	private readonly byNode = new Map<SyntaxNode, number>();

	constructor(readonly file: ParsedFile) {}

	/** `node` is the expression that gives it. */
	add(node: SyntaxNode, command: Partial<CommandDraft>, parent?: CommandRef): number {
		const { line } = node;
		const index =
			this.found.commands.push({
				framework: this.framework,
				line,
				holder: symbolAt(this.file, line),
				...command,
			}) - 1;
		this.byNode.set(node, index);
		this.nest(index, parent);
		return index;
	}

	/** Makes another expression stand for a command. */
	alias(node: SyntaxNode, command: CommandRef | undefined): void {
		if (typeof command === 'number') this.byNode.set(node, command);
	}

	update(command: CommandRef | undefined, change: Partial<CommandDraft>): void {
		const draft = typeof command === 'number' ? this.found.commands[command] : undefined;
		if (draft) Object.assign(draft, change);
	}

	nest(child: CommandRef | undefined, parent: CommandRef | undefined, name?: string): void {
		if (child !== undefined && parent !== undefined) this.found.parents.push([child, parent, name]);
	}

	flag(
		of: CommandRef | undefined,
		names: string[],
		help?: SyntaxNode | string,
		fallback?: SyntaxNode | string,
	): void {
		if (of === undefined || names.length === 0) return;
		const name = names.join(', ');
		const key = (names.at(-1) ?? '').replace(/^-+|[<>]/g, '').replaceAll('-', '_');
		const written = typeof fallback === 'string' ? safeDefault(key, fallback) : fallbackText(key, fallback);
		const isEmpty = /^(None|[fF]alse|nil|null|undefined|""|''|\.\.\.)$/.test(
			typeof fallback === 'string' ? fallback : (fallback?.text ?? ''),
		);
		this.found.flags.push([
			of,
			{
				name,
				help: typeof help === 'string' ? help : this.text(help),
				fallback: isEmpty ? undefined : written,
			},
		]);
	}

	/** A text that is written in place, or as a constant of the file. */
	text(node: SyntaxNode | undefined): string | undefined {
		return findMap(
			[node, node?.type === 'identifier' ? bindingOf(this.file, node)?.value : undefined],
			messageTextOf,
		);
	}

	/** The command that an expression gives: through locals, and through calls that are made on it. */
	commandOf(written: SyntaxNode | undefined): CommandRef | undefined {
		let node = unwrapped(written);
		for (let hops = 0; node && hops < MAX_HOPS * 20; hops++) {
			const own = this.byNode.get(node);
			if (own !== undefined) return own;
			const [call, binding] = [callOf(node), bindingOf(this.file, node)];
			const next =
				node.type === 'unary_expression'
					? node.get('operand')
					: (binding?.value ?? (this.isOwn(call?.receiver) ? call?.receiver : undefined));
			if (binding?.parameter) return this.byNode.get(binding.node);
			if (!next || FUNCTION.test(next.type)) return nameAt(this.file, call?.target ?? node);
			node = unwrapped(next);
		}
		return undefined;
	}

	/** In `pkg.NewCommand()`, the receiver is no command. */
	private isOwn(receiver: SyntaxNode | undefined): boolean {
		return (
			!!receiver && (!!callOf(receiver) || this.file.language !== 'go' || !!bindingOf(this.file, receiver))
		);
	}
}
