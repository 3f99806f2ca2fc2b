import type { Host } from '../host/ports';
import type { FactsOptions } from './facts';

/** Scripts rely on these fields, so they are named here and do not follow the engine's own types. */
export interface SourceOutline {
	/** What runs. */
	programs: { kind: string; name?: string; path: string }[];
	/** Every source file is in one, and in one of its modules. */
	subsystems: {
		id: string;
		title: string;
		/** `product`, `test`, `tooling`, `example`, `migration`, `vendored` or `generated`. */
		role: string;
		files: string[];
		modules: { title: string; files: string[] }[];
	}[];
	/** Between the subsystems of the product, the strongest first. */
	links: { from: string; to: string; label: string }[];
	/** The databases and services that they talk to. */
	outside: { from: string; name: string; label: string }[];
	/** The main one first. A step is `path#Symbol`. */
	flows: { title: string; trigger: string; steps: string[] }[];
	/** The most important first. */
	keyFiles: string[];
	warnings: string[];
}

/** How a source is built, as a new wiki would tell it. It needs no vault. */
export async function readOutline(
	host: Host,
	source: string,
	options: FactsOptions = {},
): Promise<SourceOutline> {
	const [{ openSource }, { readCode }, { publishedOutline }, { pacer }] = await Promise.all([
		import('../source/open'),
		import('../facts/read-code'),
		import('./published-outline'),
		import('../host/pacer'),
	]);
	const snapshot = await openSource(source, host, options);
	return publishedOutline(
		await readCode(snapshot, host, options),
		snapshot.name,
		pacer(host.clock, options.signal),
	);
}
