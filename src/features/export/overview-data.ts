/** What an exported overview holds. The engine writes it and `src/features/export/viewer` shows it; every string is plain text. */

/** Words, and code among them. */
export type Words = (string | { code: string })[];

export interface OverviewData {
	project: string;
	/** Where the source is from, and how large it is. */
	facts: string[];
	summary: Words[];
	/** By these numbers they name each other. Each comes after the one that it is part of. */
	parts: Part[];
	/** A group comes before what it holds. */
	boxes: Box[];
	arrows: Arrow[];
}

/** A module, or a file of a project of one module. */
export interface Part {
	name: string;
	path: string;
	parent?: number;
	size: string;
	sentence: Words;
	summary: Words[];
	files: { path: string; lines: number; sentence: Words }[];
	/** Other parts, each with the number of file pairs that link them, the most first. */
	uses: [number, number][];
	usedBy: [number, number][];
	packages: string[];
}

export interface Box {
	part: number;
	isGroup: boolean;
	/** The number of its group's box. */
	parent?: number;
	x: number;
	y: number;
	width: number;
	height: number;
	/** Of its text and borders, which shrink with depth. */
	scale: number;
}

interface Arrow {
	/** Numbers of boxes. */
	from: number;
	to: number;
	/** The main thing that is used. */
	label: string;
	middle: { x: number; y: number };
	/** SVG path data. */
	path: string;
	bothWays: boolean;
	closesCycle: boolean;
}
