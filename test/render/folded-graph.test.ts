import { expect, test } from 'vitest';
import { arrowsOf, prune } from '../../src/render/folded-graph';

test('of the arrows that others imply, one of types alone goes before one that runs', () => {
	const arrows = arrowsOf([
		{ from: 'entry', to: 'core', atRunTime: true },
		{ from: 'entry', to: 'types', atRunTime: false, weight: 5 },
		{ from: 'core', to: 'types', atRunTime: false },
		{ from: 'types', to: 'core', atRunTime: false },
	]);
	expect(prune(arrows, 1.5).map(({ from, to }) => `${from} ${to}`)).toEqual(['entry core', 'core types']);
});
