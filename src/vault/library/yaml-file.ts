import { type Document, isMap, isNode, parseDocument } from 'yaml';
import { unique } from '../../base/collections';
import { sidesOf } from '../conflicts';
import { isSameJson, readProperties } from '../properties';

export const isRecord = (value: unknown): value is object =>
	typeof value === 'object' && value !== null && !Array.isArray(value);

export const fieldsOf = (value: unknown): Record<string, unknown> => (isRecord(value) ? { ...value } : {});

/** Text that cannot be read as YAML, as a file that is empty and still holds it. */
export function commentedOut(text: string): string {
	return `# These lines were not valid YAML:\n${text.trimEnd().replace(/^/gm, '# ')}\n`;
}

/** Changes to a YAML file that keep its comments, its order and the keys that we do not know. */
export class YamlFile {
	/** Undefined where the file is broken; it is then left as it is. */
	readonly data: Record<string, unknown> | undefined;
	private readonly document: Document;
	private isChanged = false;

	constructor(
		private readonly text: string | null,
		private readonly heading: string,
	) {
		this.data = readProperties(text);
		this.document = parseDocument(text ?? heading);
	}

	set(path: string[], value: unknown): void {
		const current = path.reduce<unknown>((parent, key) => fieldsOf(parent)[key], this.data);
		if (!this.data || isSameJson(current, value)) return;
		if (!isMap(this.document.contents)) this.document.contents = this.document.createNode({});
		for (let depth = 1; depth < path.length; depth++) {
			if (!isMap(this.document.getIn(path.slice(0, depth), true)))
				this.document.setIn(path.slice(0, depth), this.document.createNode({}));
		}
		for (let depth = 0; depth < path.length; depth++) {
			// An empty map is written `{}`, and would stay on one line as it fills.
			const parent: unknown = this.document.getIn(path.slice(0, depth), true);
			if (isMap(parent) && parent.items.length === 0) parent.flow = false;
		}
		const [old, node] = [
			this.document.getIn(path, true),
			this.document.createNode(value, { flow: Array.isArray(value) }),
		];
		if (isNode(old)) node.comment = old.comment;
		if (value === undefined) this.document.deleteIn(path);
		else this.document.setIn(path, node);
		this.isChanged = true;
	}

	toString(): string {
		return this.isChanged
			? this.document.toString({ lineWidth: 0, flowCollectionPadding: false })
			: (this.text ?? this.heading);
	}
}

/** After a merge in git: our side, with the keys, list items and comments that only theirs has. */
export function withoutConflicts(text: string): string {
	const [ours, theirs] = sidesOf(text) ?? [];
	if (ours === undefined || theirs === undefined || !readProperties(ours) || !readProperties(theirs))
		return text;
	const file = new YamlFile(ours, '');
	const add = (own: unknown, other: unknown, path: string[]): void => {
		if (isRecord(own) && isRecord(other))
			for (const [key, value] of Object.entries(other)) add(fieldsOf(own)[key], value, [...path, key]);
		else if (Array.isArray(own) && Array.isArray(other)) file.set(path, unique<unknown>([own, other].flat()));
		else if (own === undefined) file.set(path, other);
	};
	add(file.data, readProperties(theirs), []);
	const comments = (theirs.match(/(?<=^|\s)#.*/gm) ?? []).filter((comment) => !ours.includes(comment));
	return file.toString() + comments.map((comment) => `${comment}\n`).join('');
}
