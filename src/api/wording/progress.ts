import type { Phase } from '../../run/progress';

export const PHASE_LABELS: Record<Phase, string> = {
	facts: 'Notes from the facts',
	prose: 'Prose',
	concepts: 'Concepts',
	index: 'Links and index',
};
