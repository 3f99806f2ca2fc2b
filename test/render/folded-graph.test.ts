import { expect, test } from 'vitest';
import { arrowsOf, withoutImplied } from '../../src/render/folded-graph';

test('of the arrows that others imply, one of types alone goes before one that runs', () => {
	const link = (from, to, atRunTime = false, weight = 1) => ({ from, to, label: 'uses', atRunTime, weight });
	const arrows = arrowsOf([
		link('entry', 'core', true),
		link('entry', 'types', false, 5),
		link('core', 'types'),
		link('types', 'core'),
	]);
	expect(withoutImplied(arrows, arrows).map(({ from, to }) => `${from} ${to}`)).toEqual([
		'entry core',
		'core types',
	]);
});
