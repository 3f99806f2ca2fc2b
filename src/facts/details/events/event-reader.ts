import type { SyntaxNode } from '../../syntax/syntax-node';
import { FUNCTION } from '../code/bindings';
import { type Call, callAt } from '../code/calls';
import { classesOf, type Member, type WrittenClass } from '../code/classes';
import { ownerAt, type ParsedFile } from '../code/parsed-file';
import { termOf } from '../code/read-term';
import { nodeAt } from '../code/search';
import { dottedName } from '../code/meaning';
import { type Name, nameOfTerm, type Term } from '../code/term';
import { layerNodes } from '../routes/handlers';
import type { EventDrafts, EventEnd } from './event-draft';

/** How a library sends and handles events. It runs in the parser worker. */
export interface EventLibrary {
	languages: string[];
	/** A quick look at the text, which spares most files the rest. */
	hint: RegExp;
	read(reader: EventReader): void;
}

export class EventReader {
	readonly drafts: EventDrafts = { sent: [], handled: [] };

	constructor(readonly file: ParsedFile) {}

	/** The calls of the names that a global pattern ends in. One that starts with a mark, such as a dot, is quick to search for. */
	calls(names: RegExp): Call[] {
		const { text, root } = this.file;
		return [...text.matchAll(names)].flatMap(({ 0: found, index }) => {
			const word = nodeAt(root, index + found.length - 1);
			return (/identifier|^constant$/.test(word.type) && callAt(word)) || [];
		});
	}

	/** Each use of the annotations that a pattern matches, on a class or on one of its methods. */
	marks(names: RegExp): { mark: Call; member: Member; holder: WrittenClass }[] {
		return (names.test(this.file.text) ? classesOf(this.file) : []).flatMap((holder) =>
			[holder, ...holder.methods].flatMap((member) =>
				member.annotations.flatMap((mark) => (names.test(`@${mark.name}(`) ? { mark, member, holder } : [])),
			),
		);
	}

	term(node: SyntaxNode | undefined): Term | undefined {
		return node && termOf(this.file, node, { keepsGlobals: true });
	}

	name(node: SyntaxNode | undefined): Name | undefined {
		return nameOfTerm(this.term(node) ?? '');
	}

	/** A type by how it is written, without its arguments. */
	type(written: string | undefined, line: number): Name | undefined {
		const name = /^[\w.]+/.exec(written ?? '')?.[0];
		return name === undefined ? undefined : { meaning: dottedName(name), owner: ownerAt(this.file, line) };
	}

	sends(end: EventEnd): void {
		this.drafts.sent.push(end);
	}

	handles(end: EventEnd): void {
		this.drafts.handled.push(end);
	}

	/** A call that is given the handler, or that is a decorator above it. */
	handlesAt(call: Call, handler: SyntaxNode | undefined, end: Omit<EventEnd, 'line'>): void {
		const decorated =
			call.node.parent?.type === 'decorator' ? call.node.parent.parent?.get('definition') : undefined;
		const [given] = layerNodes(handler);
		const name = given && !FUNCTION.test(given.type) ? this.name(given) : undefined;
		this.handles({ ...end, line: decorated?.line ?? call.line, handler: name });
	}
}
