import { shortHash } from '../base/hash';
import { counted } from '../base/plural';
import { Dependents } from '../codebase/dependents';
import { type Impact, impactOfTarget } from '../codebase/impact';
import { Targets, type Target } from '../codebase/targets';
import { type Section, code, paragraph } from '../render/document';
import { pageId, OVERVIEW } from '../wiki/ids';
import { LEAD, type Page } from '../wiki/page';
import type { Wiki } from '../wiki/wiki';
import { tally } from './parts/detail-tables';
import { placeWords, listingSections, cutListings, reachListings, testListings } from './parts/impact-lists';
import { section } from './sections';

export const impactId = (target: string): string => pageId(`impact-${shortHash(target)}`);

export const impactTitle = (target: string): string =>
	`Impact of ${target.replace(/^(route|table|setting):|^.*#/, '')}`;

export function impactSections(target: Target, impact: Impact): Section[] {
	const { dependents, routes, tests } = impact;
	const certain = dependents.filter((one) => one.certain).length;
	const subject =
		target.kind === 'symbol'
			? placeWords(target)
			: target.kind === 'file'
				? placeWords({ path: target.path })
				: [`the ${target.kind} `, code(target.name)];
	const reach = tally([certain, 'place'], [routes.length, 'route']);
	const opening = [
		'A change to ',
		...subject,
		reach ? ` reaches ${reach}.` : ' reaches nothing else that the parsers are certain of.',
		dependents.length > certain ? ` It may reach ${dependents.length - certain} more.` : '',
		tests.length > 0
			? ` ${counted(tests.length, 'test')} ${tests.length === 1 ? 'leads' : 'lead'} to it.`
			: ' No test is known to lead to it.',
	];
	return [
		section(LEAD, '', paragraph(...opening)),
		...listingSections(cutListings([...reachListings(impact), ...testListings(impact)])),
	];
}

/** One for each impact that the reader has kept. They follow the code, and go with it. */
export async function impactPages({ codebase, choices }: Wiki, pace: () => Promise<void>): Promise<Page[]> {
	if (choices.requests.impacts.length === 0) return [];
	const [targets, dependents] = [await Targets.of(codebase, pace), await Dependents.of(codebase, pace)];
	return choices.requests.impacts.flatMap((id): Page | [] => {
		const target = targets.get(id);
		if (!target) return [];
		return {
			id: impactId(id),
			type: 'impact',
			title: impactTitle(id),
			parent: OVERVIEW,
			place: ['impacts', impactTitle(id)],
			passages: [],
			listed: 0,
			properties: () => ({ files: [target.path] }),
			layout: () => impactSections(target, impactOfTarget(target, codebase, dependents)),
		};
	});
}
