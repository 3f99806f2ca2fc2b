import ignore, { type Ignore } from 'ignore';
import { decodeText } from './text';

interface Layer {
	/** The folder that the patterns are relative to: `''`, or ending in `/`. */
	base: string;
	patterns: Ignore;
}

/** Case counts on every system, so that a source gives the same wiki on each. */
export function patternsOf(lines: string | string[]): Ignore {
	return ignore({ ignorecase: false, allowRelativePaths: true }).add(lines);
}

/** The ignore files that apply in one folder. Paths are relative to the source, and a folder's ends in `/`. */
export class IgnoreRules {
	private constructor(
		private readonly prefix: string,
		/** The innermost first, since it has the last word. */
		private readonly layers: Layer[],
	) {}

	static none(): IgnoreRules {
		return new IgnoreRules('', []);
	}

	/** With the patterns of an ignore file that lies in `folder`. */
	with(folder: string, file: Uint8Array | null): IgnoreRules {
		const text = file && decodeText(file);
		if (!text) return this;
		const layer = { base: this.prefix + folder, patterns: patternsOf(text) };
		return new IgnoreRules(this.prefix, [layer, ...this.layers]);
	}

	/** The same rules, for a source whose root is `folder`. */
	rootedAt(folder: string): IgnoreRules {
		return new IgnoreRules(this.prefix + folder, this.layers);
	}

	/** The rules within a folder that is kept. An outer file that ignores it has been overruled, and must not hide its contents. */
	inside(folder: string): IgnoreRules {
		const layers = this.layers.map(({ base, patterns }) => {
			const path = (this.prefix + folder).slice(base.length);
			if (!patterns.ignores(path)) return { base, patterns };
			const exception = `!/${path.replace(/[*?[\]]/g, '\\$&')}`;
			return { base, patterns: patternsOf([]).add(patterns).add(exception) };
		});
		return new IgnoreRules(this.prefix, layers);
	}

	ignores(path: string): boolean {
		for (const { base, patterns } of this.layers) {
			const { ignored, unignored } = patterns.test((this.prefix + path).slice(base.length));
			if (ignored || unignored) return ignored;
		}
		return false;
	}
}
