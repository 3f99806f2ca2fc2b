import { parse, stringify } from 'yaml';
import * as z from 'zod/mini';
import type { Grouping } from '../codebase/modules/module-tree';
import type { Branch, Outline } from '../codebase/modules/outline';
import { codeFence, oneLine } from '../render/escape';
import { parser } from '../render/parser';
import type { DraftSection } from '../render/sections';

// The two sections of a settings note that say which file is in which module.

export const GROUPING = 'Grouping';
export const MODULES = 'Modules';

const groupingSchema = z.record(z.string(), z.record(z.string(), z.array(z.string())));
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

export function readGrouping(section: string): Grouping | undefined {
	return readYaml(section, (data) => {
		const folders = Object.entries(groupingSchema.parse(data ?? {}));
		return new Map(folders.map(([folder, groups]) => [folder, new Map(Object.entries(groups))]));
	});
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

const fenced = (data: unknown) => codeFence(stringify(data, { lineWidth: 0 }).trim(), 'yaml');

function outlineFence(outline: Outline): string {
	const written = ({ name, id, holds, modules }: Branch): unknown => ({
		name,
		id,
		...(holds.length > 0 && { holds }),
		...(modules.length > 0 && { modules: modules.map(written) }),
	});
	return fenced(outline.map(written));
}

export function groupingSections(grouping: Grouping, outline: Outline): DraftSection[] {
	const section = (heading: string, lead: string, fence: string) => [
		{ id: heading.toLowerCase(), heading, text: `## ${heading}\n\n${lead}\n\n${fence}` },
	];
	if (outline.length > 0) {
		const lead =
			'Your own grouping. A module `holds` files, and with a closing `/` the other files directly in a folder. Empty the list to go back to the folders.';
		return section(MODULES, lead, outlineFence(outline));
	}
	const lead = 'Large folders are split into these groups. Rename a group, or move a file to another.';
	return grouping.size > 0 ? section(GROUPING, lead, fenced(grouping)) : [];
}

/** An edited section is the user's and takes no draft, so a new outline goes into its fence alone. */
export function withOutline(section: string, outline: Outline): string {
	const fence = /^ {0,3}((`|~)\2{2,}).*\n[^]*?^ {0,3}\1\2*[ \t]*$/m;
	const fresh = outlineFence(outline);
	return fence.test(section) ? section.replace(fence, () => fresh) : `${section}\n\n${fresh}`;
}
