import { FormatError, yaml } from '../project/syntax/formats';

/** The snapshot's files that are no source. Only its type may be imported in the worker, which has no YAML parser. */
export class OtherFiles {
	constructor(
		readonly paths: ReadonlySet<string>,
		/** A file that is missing is empty. */
		readonly read: (path: string) => Promise<string>,
	) {}

	/** A file that is no YAML, as with ERB around its entries, has no data. */
	async yaml(path: string): Promise<{ text: string; data?: unknown }> {
		const text = await this.read(path);
		try {
			return { text, data: yaml(text) };
		} catch (error) {
			if (error instanceof FormatError) return { text };
			throw error;
		}
	}
}
