import { ASSUMED_LEVEL, type Changes, type Level } from '../wiki/choices';

export const ANY_TECHNOLOGY = '*';

/** What is known of the reader's level in one technology, or in `ANY_TECHNOLOGY`. */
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
	const rest = technology === ANY_TECHNOLOGY ? undefined : rows.at(-1);
	const level = rest?.own ?? rest?.usual;
	return level ? { level, from: 'like the rest' } : { level: ASSUMED_LEVEL, from: 'assumed' };
}
