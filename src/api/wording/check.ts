import { groupBy } from '../../base/collections';
import { counted } from '../../base/plural';
import { nameOf } from '../../base/vault-path';
import type { CheckReport } from '../../features/check/check';
import type { Finding, FindingKind } from '../../wiki/finding';

export function checkTitle({ findings, failedSources }: CheckReport): string {
	if (findings.length > 0) return counted(findings.length, 'finding');
	return failedSources.length > 0 ? 'Not everything could be checked' : 'Nothing is wrong';
}

export function checkFacts({ checked, unchanged }: CheckReport): [label: string, text: string][] {
	const names = (wikis: string[]) => wikis.map(nameOf).join(', ');
	const facts: [string, string][] = [['Checked', names([...checked, 'the concepts and the index'])]];
	return unchanged.length > 0 ? [...facts, ['Unchanged since their last check', names(unchanged)]] : facts;
}

export const byKind = (findings: Finding[]): Map<FindingKind, Finding[]> =>
	groupBy(findings, ({ kind }) => kind);

export function repairRemark({ repair }: Finding): string {
	return { free: '', model: 'needs the model', none: 'cannot be repaired now' }[repair];
}
