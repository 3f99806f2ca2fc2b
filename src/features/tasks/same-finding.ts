import { rankBy } from '../../base/collections';
import { parseId } from '../../wiki/ids';
import { plainText } from '../../render/walk';
import type { Task } from '../../wiki/task';

const ALIKE = 0.6;
/** Two findings about the very same code need fewer words in common. */
const ALIKE_WITH_SAME_EVIDENCE = 0.35;

const wordsIn = ({ text }: Task) =>
	new Set(
		plainText(text)
			.toLowerCase()
			.match(/[\p{L}\p{N}_]{4,}|\p{Ideographic}/gu),
	);
const evidenceOf = ({ evidence }: Task) =>
	evidence
		.filter((id) => parseId(id).type === 'code')
		.sort()
		.join();

function likeness(finding: Task, task: Task): number {
	if (finding.id === task.id) return Infinity;
	if (finding.kind === 'test' || finding.kind !== task.kind || finding.source !== task.source) return 0;
	const [ours, theirs] = [wordsIn(finding), wordsIn(task)];
	const shared = [...ours].filter((word) => theirs.has(word)).length;
	const share = shared / (ours.size + theirs.size - shared || 1);
	const isSameCode = evidenceOf(finding) !== '' && evidenceOf(finding) === evidenceOf(task);
	return share >= (isSameCode ? ALIKE_WITH_SAME_EVIDENCE : ALIKE) ? share : 0;
}

/** The task that each finding has become, also where a refresh has reworded it since. A task stands for one. */
export function tasksFor(findings: Task[], tasks: Task[]): Map<Task, Task> {
	const pairs = findings.flatMap((finding) =>
		tasks.map((task) => ({ finding, task, score: likeness(finding, task) })).filter(({ score }) => score > 0),
	);
	const made = new Map<Task, Task>();
	const taken = new Set<Task>();
	for (const { finding, task } of rankBy(pairs, ({ score }) => Math.min(score, 2))) {
		if (made.has(finding) || taken.has(task)) continue;
		made.set(finding, task);
		taken.add(task);
	}
	return made;
}
