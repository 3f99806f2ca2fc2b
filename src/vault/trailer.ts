import * as z from 'zod/mini';
import { Failure } from '../base/failure';
import { parseJson } from '../base/json';
import { stampSchema } from '../wiki/prose';
import { TRAILER } from '../base/trailer-syntax';

export const FORMAT = 2;

const pairs = z.array(z.tuple([z.string(), z.string()]));

/** A section's id, our version of it (empty for none, null for unknown), and whether its own code changed. */
const proposedSchema = z.tuple([z.string(), z.nullable(z.string()), z.boolean()]);

const trailerSchema = z.object({
	v: z.literal([1, FORMAT]),
	id: z.string(),
	/** Where it was written, which tells it from a copy. */
	path: z.string(),
	/** Raised when the note is found with a copy, which keeps the lower number. */
	edition: z.optional(z.number()),
	/** Where the source puts it, from the wiki's folder. A note that is elsewhere was moved by the user. */
	place: z.optional(z.string()),
	/** The hash of each property as we wrote it. */
	props: z.record(z.string(), z.string()),
	/** Each section as we wrote it: id, hash, heading. One that the note lacks was deleted by the user. */
	sections: z.array(z.tuple([z.string(), z.string(), z.string()])),
	/** The files or the symbol that it stands for: id, hash, and marks by which a renamed file is known. */
	code: z.optional(z.array(z.tuple([z.string(), z.string(), z.optional(z.string())]))),
	/** Edited sections that have fallen behind, and the status that the note has once none is left. */
	review: z.optional(z.object({ status: z.string(), sections: z.array(proposedSchema) })),
	prose: z.optional(z.array(z.tuple([z.string(), stampSchema]))),
	/** In an overview: its row of the index. */
	card: z.optional(z.object({ source: z.string(), summary: z.string() })),
	/** In a concept page: the hash of each project's line under "Seen In". */
	seen: z.optional(pairs),
	/** In test results and in a task: what cannot be made again. */
	record: z.optional(z.unknown()),
	/** In the settings: the edition of each note that has been copied. */
	editions: z.optional(z.array(z.tuple([z.string(), z.number()]))),
	/** In the settings: the user's copies of the map and the base, from the wiki's folder. */
	pictureCopies: z.optional(z.array(z.string())),
	/** In the settings: folders that the wiki has left, while some of its notes still have a `path` there. */
	formerFolders: z.optional(z.array(z.string())),
	/** In the settings: a hash of the grouping that the notes were last written with. */
	grouped: z.optional(z.string()),
	/** In the settings of a wiki of modules: those that get prose unasked. */
	paid: z.optional(z.array(z.string())),
	/** In the settings: the reader has yet to be told that the wiki can be regrouped. */
	offersRegroup: z.optional(z.boolean()),
	/** In the index: the wikis that it lists. */
	wikis: z.optional(z.array(z.string())),
	/** In the index: that the folder's links are no wikilinks. */
	links: z.optional(z.literal('relative')),
});

export type Trailer = z.infer<typeof trailerSchema>;
export type ProposedSection = z.infer<typeof proposedSchema>;

const KEYS = Object.keys(trailerSchema.shape) as (keyof Trailer)[];

export interface FoundTrailer {
	trailer: Trailer;
	start: number;
	end: number;
}

type Code = NonNullable<Trailer['code']>;

/** By hashes alone, which a renamed file leaves as they are. */
export function isSameCode(one: Code, other: Code): boolean {
	const hashes = (code: Code) => code.map(([, hash]) => hash).sort();
	return hashes(one).join() === hashes(other).join();
}

const newerSchema = z.object({ v: z.number().check(z.gt(FORMAT)) });

/** `data` is any stored record, which has its format in `v`. */
export function refuseNewerFormat(data: unknown, path: string): void {
	if (!newerSchema.safeParse(data).success) return;
	throw new Failure(
		`${path} was written by a newer version of Codebase Wiki; update it, and nothing will be lost.`,
	);
}

/** Of several, as when one note is pasted into another, the one that was written at this path. */
export function findTrailer(text: string, path: string): FoundTrailer | undefined {
	const found = [...text.matchAll(TRAILER)].flatMap((match) => {
		const data = parseJson(match[1] ?? '');
		refuseNewerFormat(data, path);
		const trailer = trailerSchema.safeParse(data).data;
		return trailer ? { trailer, start: match.index, end: match.index + match[0].length } : [];
	});
	return found.find(({ trailer }) => trailer.path === path) ?? found[0];
}

/** Nothing in it can end the comment, or pass for a link, a template, a tag or a field. */
export function trailerText(trailer: Trailer): string {
	const escape = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
	const json = JSON.stringify(
		Object.fromEntries(KEYS.map((key) => [key, key === 'v' ? FORMAT : trailer[key]])),
	)
		.replace(/"(?:[^"\\]|\\.)*"/g, (string) =>
			string.replace(/[<>%[\]`$\u2028\u2029]|(?<= )#|:(?=:)|-(?=-)/g, escape),
		)
		.replace(/\[(?=\[)|\](?=\])/g, '$& ');
	return `<!-- codebase-wiki ${json} -->`;
}
