import type { EventLibrary } from '../event-reader';

/** Node's `EventEmitter` and all that is like it: Socket.IO, mitt, pyee, and NestJS's decorators for them. */
export const emitters: EventLibrary = {
	languages: ['javascript', 'python'],
	hint: /\.\$?(emit|on\(|once\(|addListener)|Event|@Subscribe/,
	read(reader) {
		for (const call of reader.calls(/\.\$?(?:emit|emitAsync|on|once|addListener)(?=[(<])/g)) {
			const [name, handler] = call.values;
			const end = { kind: 'event', name: reader.term(name), on: reader.term(call.receiver) } as const;
			if (call.name.includes('emit')) reader.sends({ ...end, line: call.line });
			else if (handler ?? call.node.parent?.type === 'decorator') reader.handlesAt(call, handler, end);
		}
		for (const { mark, member } of reader.marks(/@(?:OnEvent|SubscribeMessage|EventPattern)\(/))
			reader.handles({ kind: 'event', line: member.line, name: reader.term(mark.values[0]) });
	},
};
