import { sum } from '../base/collections';
import { paragraph, strong, table } from '../render/document';
import { firstParagraph } from '../render/walk';
import { pageId } from '../wiki/ids';
import type { Passage, Prompt, View } from '../wiki/page';
import type { Wiki } from '../wiki/wiki';
import { mainCode } from './central-code';
import {
	buildLines,
	dependencyLines,
	filesAbout,
	historyLines,
	testLines,
	todoLines,
} from './parts/background';
import { listed } from './prompt/material';

export const QUALITY = pageId('quality');
export const SENSITIVE = /auth|login|token|secur|passw|permission|session|sanit|valid|escape|upload/i;

const GRADES = ['strong', 'mixed', 'weak'] as const;
const SIGNALS = {
	maturity: 'Engineering maturity',
	maintenance: 'Maintenance health',
	testing: 'Testing discipline',
	documentation: 'Documentation intent',
	security: 'Security awareness',
	dependencies: 'Dependency hygiene',
};

export type Rating = 'cautionary' | 'exemplary' | 'solid' | 'mixed';

function ratingOf(traits: Record<string, string>): Rating {
	const count = (grade: string) => Object.keys(SIGNALS).filter((signal) => traits[signal] === grade).length;
	if (count('weak') >= 3) return 'cautionary';
	if (count('strong') >= 4 && count('weak') === 0) return 'exemplary';
	return count('strong') >= 3 && count('weak') <= 1 ? 'solid' : 'mixed';
}

export function rating(view: View): Rating | undefined {
	const traits = view.stamp(QUALITY)?.traits;
	return traits && ratingOf(traits);
}

const PROMPT: Prompt = {
	task: `Assess how far this code can be trusted as an example to learn from. Grade each of six signals, and give the evidence in the part of the same name.
A published package may come without its tests or history. Where the facts say so, that signal is unknown, not weak: grade it mixed, with that as its evidence.`,
	parts: Object.entries(SIGNALS).map(([id, heading]) => ({
		id,
		heading,
		ask: `${heading}: one sentence of evidence that names real files or figures.`,
	})),
	traits: Object.fromEntries(Object.keys(SIGNALS).map((signal) => [signal, GRADES])),
	embedded: {
		section: 'quality',
		compose: (parts, traits) => [
			...paragraph(
				'As code to learn from, it rates ',
				strong(ratingOf(traits)),
				'. The rating is computed from six signals.',
			),
			...table(
				['Signal', 'Grade', 'Evidence'],
				Object.entries(SIGNALS).map(([id, name]) => [[name], [traits[id] ?? ''], firstParagraph(parts[id])]),
			),
		],
	},
	words: 160,
};

export function qualityPassage(wiki: Wiki): Passage {
	const { facts, codebase } = wiki;
	const { readme, buildFiles, dependencies } = facts.project;
	return {
		id: QUALITY,
		prompt: PROMPT,
		// Coarse on purpose: one more test or file does not change a grade.
		subject: [
			Math.round(Math.log2(1 + codebase.tests.length)),
			Math.round(Math.log2(1 + codebase.files.length)),
			buildFiles.map(({ path }) => path),
			dependencies.map(({ name }) => name),
		],
		files: [],
		batch: 'tooling',
		material() {
			const open = codebase.files.flatMap((file) =>
				file.symbols.filter((symbol) => symbol.visibility === 'public'),
			);
			const documented = `${sum(open, (symbol) => (symbol.doc ? 1 : 0))} of ${open.length} public symbols have a doc comment.`;
			return [
				...historyLines(wiki),
				...testLines(wiki),
				...listed('Documentation', [documented, readme ? 'There is a README.' : 'This copy has no README.']),
				...buildLines(wiki),
				...dependencyLines(wiki),
				...todoLines(wiki, 10),
				...mainCode(filesAbout(SENSITIVE, wiki).slice(0, 3), 1500, wiki),
			];
		},
	};
}
