import { unique } from '../../base/collections';
import { mainCode } from '../central-code';
import type { Chapter } from '../chapter';
import { filesAbout, routeFiles, routeLines, todoLines } from '../parts/background';
import { SENSITIVE } from '../quality';

const EACH =
	'Each finding is a bullet: its severity in bold (high, medium or low), the evidence, what goes wrong, and how to mend it.';

export const gapsVulnerabilities: Chapter = {
	name: 'gaps-vulnerabilities',
	title: 'Gaps and vulnerabilities',
	about: 'Where it would break, with evidence and a way to mend each.',
	prose: {
		task: `Review this code as its next maintainer, for where it would break. Report only what the code that you were shown proves, and no general advice. ${EACH} For a defect that is already told, a link to its home stands in place of the evidence and of what goes wrong.`,
		isMajor: true,
		parts: [
			{ id: 'structure', heading: 'Architecture', ask: 'What makes change risky.' },
			{ id: 'scale', heading: 'Scale', ask: 'What grows without bound, or gets slow.' },
			{ id: 'security', heading: 'Security', ask: 'Input that is trusted, and access that is not checked.' },
			{
				id: 'reliability',
				heading: 'Reliability',
				ask: 'Failures that are lost, and state that can be left half-changed.',
			},
			{
				id: 'operations',
				heading: 'Operations',
				ask: 'What would be hard to see or to put right in production.',
			},
		],
		material(wiki) {
			const exposed = [...filesAbout(SENSITIVE, wiki).slice(0, 4), ...routeFiles(wiki).slice(0, 3)];
			return [
				...routeLines(wiki, 40),
				...todoLines(wiki, 15),
				...mainCode(unique(exposed), exposed.length * 600, wiki),
			];
		},
	},
};
