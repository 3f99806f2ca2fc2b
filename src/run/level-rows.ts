import { ASSUMED_LEVEL, type Changes, type Level, LEVELS } from '../wiki/choices';

export const THE_REST = '*';

/** What is known of the reader's level in one technology, or in `THE_REST`. */
export interface LevelRow {
	technology: string;
	/** As chosen for this wiki. */
	own?: Level;
	/** As in the plugin's settings, when it last ran on this wiki. */
	usual?: Level;
}

export function withLevels(rows: LevelRow[], levels: Changes['levels'] = {}): LevelRow[] {
	return rows.map((row) =>
		row.technology in levels ? { ...row, own: levels[row.technology] ?? undefined } : row,
	);
}

/** The level that holds for a row while this wiki has none of its own, and where it is from. */
export function inherited({ technology, usual }: LevelRow, rows: LevelRow[]) {
	if (usual) return { level: usual, from: 'from settings' };
	const rest = technology === THE_REST ? undefined : rows.at(-1);
	const level = rest?.own ?? rest?.usual;
	return level ? { level, from: 'like the rest' } : { level: ASSUMED_LEVEL, from: 'assumed' };
}

export function isAnyAssumed(rows: LevelRow[]): boolean {
	return rows.slice(0, -1).some((row) => !row.own && inherited(row, rows).from === 'assumed');
}

/** Such as "Beginner in Python; intermediate (assumed) in Flask and the rest". */
export function levelsText(rows: LevelRow[]): string {
	const said = rows.map((row) => {
		const { level, from } = inherited(row, rows);
		const name = row.technology !== THE_REST ? row.technology : rows.length > 1 ? 'the rest' : 'everything';
		return { name, level: row.own ?? (from === 'assumed' ? `${level} (assumed)` : level) };
	});
	const text = [...LEVELS, `${ASSUMED_LEVEL} (assumed)`]
		.flatMap((level) => {
			const names = said.filter((entry) => entry.level === level).map(({ name }) => name);
			return names.length > 0 ? `${level} in ${new Intl.ListFormat('en-GB').format(names)}` : [];
		})
		.join('; ');
	return text.charAt(0).toUpperCase() + text.slice(1);
}
