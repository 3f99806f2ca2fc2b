import type { Reported, Status } from './reported';
import { childrenOf, rootOf } from './xml';

const STATUSES = new Map<string | undefined, Status>([
	['Passed', 'passed'],
	['Failed', 'failed'],
	['NotExecuted', 'skipped'],
	['Inconclusive', 'skipped'],
]);

/** What `dotnet test` writes with no package added. */
export function readTrx(text: string): Reported[] {
	const run = rootOf(text, 'TestRun');
	const classes = new Map(
		childrenOf(childrenOf(run, 'TestDefinitions')[0], 'UnitTest').map((test) => [
			test.attributes.id,
			childrenOf(test, 'TestMethod')[0]?.attributes.className?.split(',')[0],
		]),
	);
	return childrenOf(childrenOf(run, 'Results')[0], 'UnitTestResult').map((result) => {
		const { testName = '', testId, outcome } = result.attributes;
		const suite = classes.get(testId);
		const [error] = childrenOf(childrenOf(result, 'Output')[0], 'ErrorInfo');
		return {
			names: [testName.startsWith(`${suite}.`) ? testName.slice(`${suite}.`.length) : testName],
			status: STATUSES.get(outcome) ?? 'error',
			message: childrenOf(error, 'Message', 'StackTrace')
				.map((part) => part.text)
				.join('\n'),
			suite,
		};
	});
}
