import type { SyntaxNode } from '../../../syntax/syntax-node';
import { bindingOf, parametersOf } from '../../code/bindings';
import { callOf } from '../../code/calls';
import { classesOf } from '../../code/classes';
import { itemsOf } from '../../code/literals';
import type { EventLibrary, EventReader } from '../event-reader';

const HANDLER_BASE = /\b(?:ApplicationListener|I(?:Notification|Request)Handler|IConsumer)<([\w.]+)/g;

/** Events that go by their class: Spring's, MediatR's, MassTransit's and those of NestJS's CQRS module. */
export const typedEvents: EventLibrary = {
	languages: ['javascript', 'java', 'kotlin', 'csharp'],
	hint: /Event|Bus\.|Handler|Publish|\.Send|Listener|IConsumer/,
	read(reader) {
		const names =
			reader.file.language === 'javascript'
				? /Bus\.(?:publish|execute)(?=[(<])/g
				: /\b(?:publishEvent|registerEvent|Publish|Send|AddDomainEvent)(?=[(<])/g;
		for (const { line, values } of reader.calls(names))
			reader.sends({ kind: 'type', line, symbol: reader.type(classOf(reader, values[0]), line) });
		for (const { mark, member, holder } of reader.marks(
			/@(?:(?:Transactional)?EventListener|ApplicationModuleListener|(?:Events|Command|Query)Handler)\b/,
		)) {
			const { line } =
				member === holder
					? (holder.methods.find(({ name }) => /^(handle|execute)$/.test(name)) ?? member)
					: member;
			const listed = [...mark.values, ...itemsOf(mark.named.get('classes'))]
				.flatMap(itemsOf)
				.map(({ text }) => text.replace(/(\.|::)class$/, ''));
			const [first] = parametersOf(member.node);
			for (const type of listed.length > 0
				? listed
				: [(first?.type ?? first?.node.parent?.parts.at(-1))?.text])
				reader.handles({ kind: 'type', line, symbol: reader.type(type, line) });
		}
		for (const holder of reader.file.text.search(HANDLER_BASE) < 0 ? [] : classesOf(reader.file)) {
			const head = holder.node.text.slice(
				0,
				(holder.node.get('body')?.start ?? holder.node.end) - holder.node.start,
			);
			for (const [, type = ''] of head.matchAll(HANDLER_BASE)) {
				const method = holder.methods.find(
					({ name, node }) => /^(Handle|Consume|onApplicationEvent)$/.test(name) && node.text.includes(type),
				);
				reader.handles({
					kind: 'type',
					line: (method ?? holder).line,
					symbol: reader.type(type, holder.line),
				});
			}
		}
	},
};

/** The class of what is made in place, or held by a local. */
function classOf({ file }: EventReader, node: SyntaxNode | undefined): string | undefined {
	const binding = node?.type === 'identifier' ? bindingOf(file, node) : undefined;
	const value = binding?.value ?? node;
	return binding?.type?.text ?? value?.get('type')?.text ?? callOf(value)?.callee;
}
