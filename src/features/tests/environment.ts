import { REPORTS_VARIABLE } from './runners';

/** The model services' and the forges' keys, under the names that we read them by. */
const OURS = /^(ANTHROPIC_|OPENAI_|OPENROUTER_|CODEBASE_WIKI_)|^(GITHUB|GH|GITLAB)_TOKEN$/i;

type Variables = Record<string, string | undefined>;

/** What the tests run in: the user's environment less our keys, under whatever name, and set for a quiet run. */
export function testEnvironment(own: Variables, keys: string[], reports: string): Record<string, string> {
	const entries = Object.entries(own).flatMap(([name, value]) =>
		value === undefined ? [] : { name, value },
	);
	const secrets = [
		...keys,
		...entries.flatMap(({ name, value }) => (OURS.test(name) && /key|token/i.test(name) ? value : [])),
	].filter(Boolean);
	// A short key, as a local service takes, is found inside many innocent values.
	const holdsKey = (value: string) =>
		secrets.some((key) => (key.length < 12 ? value === key : value.includes(key)));
	const kept = entries.filter(({ name, value }) => !OURS.test(name) && !holdsKey(value));
	return {
		...Object.fromEntries(kept.map(({ name, value }) => [name, value])),
		// No runner then waits for changes or writes snapshots.
		CI: 'true',
		NO_COLOR: '1',
		[REPORTS_VARIABLE]: reports,
		PYTHONDONTWRITEBYTECODE: '1',
		PYTHONUNBUFFERED: '1',
		// So that pytest reports, and leaves nothing in the repository, also under a script or make.
		PYTEST_ADDOPTS:
			`--junitxml="${reports}/pytest.xml" -o cache_dir="${reports}/.cache" ${own.PYTEST_ADDOPTS ?? ''}`.trim(),
	};
}
