import { expect, test } from 'vitest';
import { gatherFacts } from '../../src/facts/gather';
import { Codebase } from '../../src/codebase/codebase';
import { SourceLines } from '../../src/source/source-lines';
import { Search } from '../../src/codebase/search/search';
import { openSource } from '../../src/source/open';
import { testHost } from '../harness/sources';
import { QUESTIONS } from './questions';

const pace = () => Promise.resolve();

test('the right file is among the first five for at least 17 of 20 questions', async () => {
	const ranks: [question: string, rank: number][] = [];
	for (const [folder, questions] of Object.entries(QUESTIONS)) {
		const host = testHost();
		const snapshot = await openSource(folder, host);
		const codebase = await Codebase.of(await gatherFacts(snapshot, host), pace);
		const search = await Search.of(codebase, new SourceLines(snapshot), pace);
		for (const [question, path] of questions) {
			expect(codebase.file(path), path).toBeDefined();
			ranks.push([question, search.find(question).findIndex(({ file }) => file.path === path) + 1]);
		}
	}
	expect(ranks).toHaveLength(20);
	const found = ranks.filter(([, rank]) => rank >= 1 && rank <= 5);
	expect(found.length, ranks.join('\n')).toBeGreaterThanOrEqual(17);
});
