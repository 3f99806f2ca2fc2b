import type { SourceLines } from '../../syntax/source-lines';
import { EmbeddedCode, type Embedded } from '../embedded-code';
import type { NameUse } from '../names';
import { valueOf, type Tag } from './tags';

const PATH = /^\s*[\p{L}_$][\p{L}\d_$.]*\s*$/u;
/** What the Options API lets a template name. */
const OPTION = /^default\.(?:methods|computed|filters)\.([^.]+)$/;

/** The markup of a Vue, Svelte or Astro file as statements, and the tags that may be components. */
export class ComponentCode extends EmbeddedCode {
	private readonly tags: NameUse[] = [];

	constructor(private readonly source: SourceLines) {
		super(source);
	}

	expression(start: number, end: number): void {
		if (end > start) this.wrap('[', start, end, '\n];');
	}

	/** A function that is only named is called when the event comes. */
	handler(start: number, end: number): void {
		if (PATH.test(this.source.text.slice(start, end))) this.copy(start, end).add('();');
		else this.wrap('{', start, end, '\n}');
	}

	/** Opens a scope with these parameters. Gives what closes it. */
	scope(start: number, end: number): string {
		this.wrap('((', start, end, ') => {');
		return '});';
	}

	/** Opens a loop whose variables are written as `item, index`. Gives what closes it. */
	loop(variables: [start: number, end: number], list: [start: number, end: number]): string {
		const written = this.source.text.slice(...variables).trim();
		const names = written.startsWith('(') ? written.slice(1, -1) : written;
		const others = /(?:,\s*[\w$]+\s*){1,2}$/.exec(names.slice(-80))?.[0] ?? '';
		this.add(`for (const ${names.slice(0, names.length - others.length) || '_'} of `, list[0]);
		this.wrap('(', ...list, `)) {${others && `let ${others.slice(1)};`}`);
		return '}';
	}

	component(name: string, at: number): void {
		if (PATH.test(name.replaceAll('-', '')))
			this.tags.push({ name: name.trim(), line: this.source.lineAt(at) });
	}

	/** The file that a `<script src>` loads, as an import. */
	script(tag: Tag, ending = ';'): void {
		const file = tag.name === 'script' ? valueOf(this.source.text, tag, 'src') : undefined;
		if (file && /^(\.|[~@]\/)/.test(file)) this.add(`import(${JSON.stringify(file)})${ending}`, tag.start);
	}

	get embedded(): Embedded<NameUse[]> {
		return {
			language: 'typescript',
			code: this,
			read: ({ root }, out) => {
				// The file itself is the component, so that an import of it can be followed through barrels.
				if (!out.outline.exports.some(([name]) => name === 'default')) out.export('default', ['module']);
				out.local(() => {
					for (const symbol of out.outline.symbols) {
						const name = OPTION.exec(symbol.name)?.[1];
						if (name) out.bind(name, out.referenceTo(symbol));
					}
					out.walk(root);
				});
				return this.tags;
			},
		};
	}
}
