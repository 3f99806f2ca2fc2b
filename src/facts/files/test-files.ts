const TEST_FOLDER =
	/(^|\/)(tests?|__tests__|__mocks__|__fixtures__|testdata|e2e|cypress|integration_test|(android|common|jvm|integration)Test|testFixtures|(\w+\.)*\w*Tests|[\w.]+\.Test)\//;

const TEST_NAMES = [
	/[.-](test|spec|e2e|cy|test-d)\.[cm]?[jt]sx?$/,
	/(^|\/)(test_[^/]*|tests|conftest)\.py$/,
	/_(test|unittest)\.(go|py|rb|dart|exs|c|cc|cpp|ts|js)$/,
	/_spec\.(rb|lua)$|(^|\/)spec\/.*\.(rb|[jt]s)$/,
	/[a-z\d](Tests?|IT)\.(java|kt|cs|php|swift|scala|groovy)$/,
	/(^|\/)(tests?\.(rs|[cm]?[jt]s)|test_[^/]*\.(c|cc|cpp))$/,
];

/** By each ecosystem's conventions. */
export function isTestFile(path: string): boolean {
	return TEST_FOLDER.test(path) || TEST_NAMES.some((name) => name.test(path));
}
