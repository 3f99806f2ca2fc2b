import { expect, test } from 'vitest';
import { factsOf } from '../facts/facts-of';
import { makeFolder } from '../harness/sources';
import { filesIn, TestVault } from '../harness/vault';

test('a manifest is unread if it is broken, computed, or of a kind with no reader', async () => {
	const setup = 'from setuptools import setup\nsetup(name="a", install_requires=read("list"))';
	const { project } = await factsOf({
		'main.py': '',
		'broken/Cargo.toml': '[package',
		'computed/setup.py': setup,
		'listed/setup.py': setup,
		'listed/requirements.txt': 'flask',
		'empty/pubspec.yaml': '',
		'loop/Gemfile': 'gem "rails"\nGEMS.each { |name| gem name }',
		'scala/build.sbt': '',
		'fixtures/package.json': '{',
	});
	expect(project.unreadManifests).toEqual([
		'broken/Cargo.toml',
		'computed/setup.py',
		'empty/pubspec.yaml',
		'loop/Gemfile',
		'scala/build.sbt',
	]);
});

test.each([
	['', 'the dependencies in package.json could not be read'],
	["import 'a';\nimport 'b';\nimport 'c';", 'uses at least 3 packages'],
])('with a broken manifest, no note gives a count as the whole: %j', async (imports, said) => {
	const vault = new TestVault();
	await vault.generate(
		makeFolder({ 'package.json': '{ "dependencies": ', 'a.js': `${imports}\nrun();` }, 'app'),
	);
	const notes = filesIn(vault.root);
	expect(notes['Wiki/app/dependencies.md']).toContain(said);
	expect(Object.values(notes).join()).not.toMatch(/\d run-time dependenc|packages at run time/);
});
