export const TASK_KINDS = {
	test: 'Failing test',
	gap: 'Gap',
	question: 'Open question',
};

export type TaskKind = keyof typeof TASK_KINDS;

export const SEVERITIES = ['high', 'medium', 'low'] as const;
export type Severity = (typeof SEVERITIES)[number];
