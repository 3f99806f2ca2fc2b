import { Lexer, parse, stringify } from 'yaml';
import * as z from 'zod/mini';
import { shortHash } from '../base/hash';
import { type Branch, groupId, type Outline } from '../codebase/modules/outline';
import { codeFence, oneLine } from '../render/escape';
import { parser } from '../render/parser';
import type { DraftSection } from '../render/sections';
import type { Choices } from '../wiki/choices';
import { parseNote } from './note-text';
import { isSameJson } from './properties';

// The section of a settings note that says which file is in which module.

/** Version 0.1.0 kept the groups of large folders in a section of their own. */
export const FORMER_GROUPS = 'Grouping';
export const MODULES = 'Modules';

const groupsSchema = z.record(z.string(), z.record(z.string(), z.array(z.string())));
const branchSchema = z.strictObject({
	name: z.string().check(z.regex(/\S/)),
	id: z.optional(z.string()),
	holds: z.optional(z.array(z.string())),
	modules: z.optional(z.array(z.unknown())),
});

/** Undefined where the section's YAML is not what `read` takes. */
function readYaml<T>(section: string, read: (data: unknown) => T): T | undefined {
	const fence = parser()
		.outline(section)
		.find(({ type }) => type === 'fence');
	try {
		return read(parse(fence?.content ?? '', { schema: 'failsafe' }));
	} catch {
		return undefined;
	}
}

export function readFormerGroups(section: string): Outline | undefined {
	return readYaml(section, (data) =>
		Object.entries(groupsSchema.parse(data ?? {})).map(([folder, groups]) => ({
			id: folder,
			name: folder,
			holds: [],
			modules: Object.entries(groups).map(([name, files]) => ({
				id: groupId(folder, name),
				name,
				holds: files.map((file) => (folder === '.' ? file : `${folder}/${file}`)),
				modules: [],
			})),
		})),
	);
}

export function readOutline(section: string): Outline | undefined {
	const branchOf = (data: unknown): Branch => {
		const { id, holds = [], modules = [], ...given } = branchSchema.parse(data);
		const name = oneLine(given.name).trim();
		return { id: id || `(${name})`, name, holds, modules: modules.map(branchOf) };
	};
	return readYaml(section, (data) =>
		z
			.array(z.unknown())
			.parse(data ?? [])
			.map(branchOf),
	);
}

/** As it is read back. */
const written = ({ name, id, holds, modules }: Branch): unknown => ({
	name: oneLine(name).trim() || '_',
	id,
	...(holds.length > 0 && { holds }),
	...(modules.length > 0 && { modules: modules.map(written) }),
});

export const groupingHash = ({ grouping, outline }: Pick<Choices, 'grouping' | 'outline'>): string =>
	shortHash(JSON.stringify([grouping, outline.map(written)]));

function outlineFence(outline: Outline, comments: string[] = []): string {
	const yaml = stringify(outline.map(written), { lineWidth: 0 }).trim();
	return codeFence([...comments, yaml].join('\n'), 'yaml');
}

const LEAD =
	'Which file is in which module. A module `holds` files, and with a closing `/` the other files directly in a folder. A refresh adds new files and moves no others. Empty the list to have the files grouped again.';

export function outlineSection(outline: Outline): DraftSection[] {
	if (outline.length === 0) return [];
	return [{ id: 'modules', heading: MODULES, text: `## ${MODULES}\n\n${LEAD}\n\n${outlineFence(outline)}` }];
}

export const outlineTextOf = (note: string, path: string): string =>
	parseNote(note, path).chunks.find(({ heading }) => heading === MODULES)?.text ?? '';

/**
 * A settings note with this outline. A section that the user has edited takes no draft, so the outline goes into
 * its fence alone, below the comments that were there.
 */
export function withOutline(note: string, path: string, outline: Outline): string {
	const own = parseNote(note, path).chunks.find(
		({ heading, id, isEdited }) => heading === MODULES && (isEdited || !id),
	)?.text;
	if (own === undefined || isSameJson(readOutline(own)?.map(written), outline.map(written))) return note;
	const fence = /^ {0,3}((`|~)\2{2,}).*\n([^]*?)^ {0,3}\1\2*[ \t]*$/m;
	const comments = [...new Lexer().lex(fence.exec(own)?.[3] ?? '')].filter((token) => token.startsWith('#'));
	const fresh = outlineFence(outline, comments);
	const section = fence.test(own) ? own.replace(fence, () => fresh) : `${own}\n\n${fresh}`;
	return note.replaceAll('\r\n', '\n').replace(own, () => section);
}
