import type { Facts } from '../../../src/facts/facts';
import { factsOf } from '../facts-of';

export async function projectOf(files: Record<string, string | Uint8Array | object>) {
	const saved = Object.entries(files).map(([path, content]) => [
		path,
		typeof content === 'string' || content instanceof Uint8Array ? content : JSON.stringify(content),
	]);
	const { project, warnings } = await factsOf(Object.fromEntries(saved));
	return { ...project, warnings };
}

/** Each as `name range version scope`, with `-` for none. */
export function dependenciesOf({ dependencies }: Facts['project']): string[] {
	return dependencies.map(({ name, range, version, scope }) =>
		[name, range ?? '-', version ?? '-', scope].join(' '),
	);
}
