import type { CallFacts, FileFacts, SymbolFacts } from '../facts';
import type { Unit } from './definitions';
import type { Property } from './value';

/** A field or a member of a record counts as a method once another file calls it. */
export class CalledProperties {
	/** By path, then by name. */
	private readonly methods = new Map<string, Map<string, SymbolFacts>>();
	/** They stand only if their callee becomes a method. */
	private readonly calls = new Set<CallFacts>();

	/** Notes a call that `from` makes to a property. */
	add(from: Unit, { unit, index }: Property, callTo: (name: string) => CallFacts): CallFacts | undefined {
		const property = unit.outline.properties?.[index];
		if (!property) return undefined;
		if (from !== unit && (unit.isTest || !from.isTest)) {
			const methods = this.methods.get(unit.path) ?? new Map<string, SymbolFacts>();
			this.methods.set(unit.path, methods.set(property.name, { ...property, kind: 'method' }));
		}
		const call = callTo(property.name);
		this.calls.add(call);
		return call;
	}

	/** Call it for each file, once all are linked. */
	addAsMethods(file: FileFacts): void {
		if (this.calls.size === 0) return;
		const isOwn = ({ path, name }: CallFacts) =>
			path === file.path && file.symbols.some((one) => one.name === name);
		const stands = (call: CallFacts) =>
			!this.calls.has(call) || this.methods.get(call.path)?.has(call.name) || isOwn(call);
		file.calls = file.calls.filter(stands);
		for (const method of this.methods.get(file.path)?.values() ?? []) {
			if (file.symbols.some(({ name }) => name === method.name)) continue;
			const below = file.symbols.findIndex(({ line }) => line > method.line);
			file.symbols.splice(below < 0 ? file.symbols.length : below, 0, method);
			const owner = method.name.slice(0, method.name.lastIndexOf('.'));
			for (const call of file.calls) {
				if (call.caller === owner && call.line >= method.line && call.line <= method.endLine)
					call.caller = method.name;
			}
		}
	}
}
