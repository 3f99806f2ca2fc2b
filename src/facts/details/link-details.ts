import type { Outline } from '../outline/outline';
import { linkData } from './data';
import type { CodeDetails } from './details';
import { linkEvents } from './events/link-events';
import type { LinkedCode } from './linked-code';
import { partOf } from './open-file';
import type { OtherFiles } from './other-files';
import type { DetailsDraft } from './read-details';
import { RequestLinker, type SuiteRequest } from './requests/link-requests';
import { linkRoutes } from './routes/link-routes';
import { linkStartup } from './startup';
import { linkTests } from './tests/link-tests';
import { macroTests } from './tests/macro-tests';

export interface LinkedSource {
	code: LinkedCode;
	/** By path. A generated client has one too, though it is no source file. */
	drafts: ReadonlyMap<string, DetailsDraft>;
	outlines: ReadonlyMap<string, { outline: Outline }>;

	others: OtherFiles;
}

/** Runs once after linking, and sets each file's `details`. */
export async function linkDetails(
	{ code, drafts, outlines, others }: LinkedSource,
	pace: () => Promise<void>,
): Promise<void> {
	const files = [...code.files.values()];
	const routes = await linkRoutes(partOf(drafts, 'routing'), code, others.read, pace);
	const linker = new RequestLinker(partOf(drafts, 'requests'), routes, code);
	await linker.prepare(pace);
	const requests = new Map<string, SuiteRequest[]>();
	for (const file of files)
		requests.set(file.path, await linker.requestsIn(file, outlines.get(file.path)?.outline, pace));
	const requestsIn = (path: string) => requests.get(path) ?? [];
	const events = await linkEvents(partOf(drafts, 'events'), code, pace);
	const madeByMacros = macroTests(partOf(drafts, 'macros'));
	const dataOf = await linkData(drafts, code, pace);
	const startupOf = await linkStartup(drafts, code, pace, others);
	for (const file of files) {
		const { errors, todos, tests: written = [] } = drafts.get(file.path) ?? {};
		const tests = [...written, ...madeByMacros(file.path)].sort((one, other) => one.line - other.line);
		const details: CodeDetails = {
			routes: routes.get(file.path),
			requests: requestsIn(file.path).map(({ suite: _, ...request }) => request),
			events: events.get(file.path),
			...dataOf(file.path),
			...startupOf(file.path),
			errors,
			todos,
			tests: tests.length > 0 ? linkTests(tests, file, requestsIn, code) : undefined,
		};
		file.details = Object.fromEntries(
			Object.entries(details).filter(([, part]: [string, { length: number } | undefined]) => part?.length),
		);
		await pace();
	}
}
