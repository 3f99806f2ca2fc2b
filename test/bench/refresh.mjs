import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format } from 'prettier';
import { atMost, count, percent } from './figures.mjs';
import { filesIn } from './folder-files.mjs';
import { withRxjs } from './rxjs.mjs';

const OTHER_STYLE = { useTabs: true, printWidth: 70, singleQuote: false, semi: false, trailingComma: 'all' };
const EDIT = { path: 'internal/operators/take.ts', from: '++seen <= count', to: 'seen++ < count' };

export function refresh(place) {
	return withRxjs(place, {}, async (source, run) => {
		const whole = await run('generate', source);

		const before = stampsIn(whole.vault);
		const untouched = await run('refresh');
		const after = stampsIn(whole.vault);
		const written = [...new Set([...before.keys(), ...after.keys()])].filter(
			(path) => before.get(path) !== after.get(path),
		);

		await reformat(source);
		const moved = await run('refresh');

		editBody(source);
		const edited = await run('refresh');
		if (edited.requests === 0) throw new Error(`The change to ${EDIT.path} was not noticed.`);

		const share = (edited.input + edited.cached) / (whole.input + whole.cached);
		return {
			title: 'Refresh: rxjs',
			rows: [
				atMost('Nothing changed: requests', untouched.requests, 0),
				atMost('Nothing changed: files written', written.length, 0),
				atMost('Every file moved down and reformatted: requests', moved.requests, 0),
				atMost('One body changed: requests', edited.requests, 3),
				{ measure: 'One body changed: input tokens', figure: count(edited.input + edited.cached) },
				atMost("One body changed: share of the whole wiki's input", share, 0.015, percent),
				atMost('The same, without cache reads', edited.input / whole.input, 0.015, percent),
			],
		};
	});
}

/** These also tell a file that was written again with the same bytes. */
function stampsIn(vault) {
	return new Map(filesIn(vault).map((path) => [path, statSync(path, { bigint: true }).ctimeNs]));
}

async function reformat(source) {
	for (const filepath of filesIn(source).filter((path) => /\.[jt]s$/.test(path))) {
		const text = await format(readFileSync(filepath, 'utf8'), { filepath, ...OTHER_STYLE });
		writeFileSync(filepath, `\n\n\n${text}`);
	}
}

function editBody(source) {
	const path = join(source, EDIT.path);
	const text = readFileSync(path, 'utf8');
	if (!text.includes(EDIT.from)) throw new Error(`${EDIT.path} does not hold "${EDIT.from}".`);
	writeFileSync(path, text.replace(EDIT.from, EDIT.to));
}
