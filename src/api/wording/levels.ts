import { inherited, type LevelRow, ANY_TECHNOLOGY } from '../../run/level-rows';
import { ASSUMED_LEVEL, LEVELS } from '../../wiki/choices';

export function isAnyAssumed(rows: LevelRow[]): boolean {
	return rows.slice(0, -1).some((row) => !row.own && inherited(row, rows).from === 'assumed');
}

/** Such as "Beginner in Python; intermediate (assumed) in Flask and the rest". */
export function levelsText(rows: LevelRow[]): string {
	const said = rows.map((row) => {
		const { level, from } = inherited(row, rows);
		const name =
			row.technology !== ANY_TECHNOLOGY ? row.technology : rows.length > 1 ? 'the rest' : 'everything';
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
