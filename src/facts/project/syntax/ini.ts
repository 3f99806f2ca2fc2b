import { formatError } from './formats';

/**
 * Sections of keys, as Python's `configparser` reads them: an indented line continues a value. The packages ini,
 * js-ini and configparser all misread or reject such lines.
 */
export function ini(text: string): unknown {
	const sections = new Map<string, Map<string, string>>();
	let section: Map<string, string> | undefined;
	let last: { key: string; indent: number } | undefined;
	for (const [index, raw] of text.split('\n').entries()) {
		const line = raw.trim();
		if (/^(?:[#;]|$)/.test(line)) continue;
		const indent = raw.search(/\S/);
		const heading = /^\[([^\]]+)\]/.exec(line)?.[1]?.trim();
		const separator = line.search(/[=:]/);
		if (last && indent > last.indent) {
			section?.set(last.key, `${section.get(last.key)}\n${line}`);
		} else if (heading) {
			section = sections.get(heading) ?? new Map<string, string>();
			sections.set(heading, section);
			last = undefined;
		} else if (section && separator > 0) {
			last = { key: line.slice(0, separator).trim().toLowerCase().replaceAll('-', '_'), indent };
			section.set(last.key, line.slice(separator + 1).trim());
		} else throw formatError('INI', index + 1);
	}
	return Object.fromEntries([...sections].map(([name, keys]) => [name, Object.fromEntries(keys)]));
}

export function linesOf(value: string | undefined): string[] {
	return (value ?? '').split('\n').flatMap((line) => line.trim() || []);
}
