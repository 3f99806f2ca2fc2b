import { spawnSync } from 'node:child_process';
import { join } from 'pathe';
import { expect, test } from 'vitest';

const ROOT = join(import.meta.dirname, '../..');

test('the workflows pass actionlint', () => {
	const installed = join(ROOT, 'test/.output/servers/actionlint');
	spawnSync('micromamba', ['create', '-y', '-q', '-p', installed, '-c', 'conda-forge', 'actionlint']);
	const files = [
		'docs/how-to/wiki-workflow.yml',
		'.github/workflows/ci.yml',
		'.github/workflows/release.yml',
	];
	const { status, stdout } = spawnSync(join(installed, 'bin/actionlint'), files, {
		cwd: ROOT,
		encoding: 'utf8',
	});
	expect([status, stdout]).toEqual([0, '']);
});
