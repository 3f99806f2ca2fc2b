import { groupBy } from '../../base/collections';
import { counted } from '../../base/plural';
import { nameOf } from '../../base/vault-path';
import type { CheckReport } from '../../features/check/check';
import type { Finding, FindingKind } from '../../wiki/finding';
import { type Fact, presentFacts } from './lists';

export function checkTitle({ findings, failedSources }: CheckReport): string {
	if (findings.length > 0) return counted(findings.length, 'finding');
	return failedSources.length > 0 ? 'Not everything could be checked' : 'Nothing is wrong';
}

export function checkFacts({ checked, unchanged }: CheckReport): Fact[] {
	const names = (wikis: string[]) => wikis.map(nameOf).join(', ');
	return presentFacts([
		['Checked', names([...checked, 'the concepts and the index'])],
		['Unchanged since their last check', names(unchanged)],
	]);
}

export const byKind = (findings: Finding[]): Map<FindingKind, Finding[]> =>
	groupBy(findings, ({ kind }) => kind);

export function findingText({ text, repair }: Finding): string {
	return text + { free: '', model: ' (needs the model)', none: ' (cannot be repaired now)' }[repair];
}
