import { isTestFile } from '../files/test-files';
import type { SourceLines } from '../syntax/source-lines';
import type { ParsedFile } from './code/parsed-file';
import { readConstants } from './code/read-constants';
import type { ConstantTable } from './code/term';
import { type DataDraft, readData } from './data';
import type { CodeDetails, TestDraft } from './details';
import { readErrors } from './errors';
import type { EventDrafts } from './events/event-draft';
import { readEvents } from './events/read-events';
import { readRequests } from './requests/read-requests';
import type { RequestDrafts } from './requests/request-draft';
import { readRoutes } from './routes/frameworks';
import type { Routing } from './routes/routing';
import { readStartup, type StartupDraft } from './startup';
import { blockTests } from './tests/block-tests';
import { type MacroDrafts, readMacros } from './tests/macro-tests';
import { namedTests } from './tests/named-tests';
import { readTodos } from './todos';

interface ReadFile {
	path: string;
	language: string;
	source: SourceLines;
	/** Absent for a language with no parser. */
	syntax?: Pick<ParsedFile, 'root' | 'outline' | 'callNodes'>;
}

/** What one file says by itself. It is cached as JSON, and finished by `linkDetails`. */
export interface DetailsDraft extends Pick<CodeDetails, 'errors' | 'todos'>, DataDraft, StartupDraft {
	tests?: TestDraft[];
	routing?: Routing;
	constants?: ConstantTable;
	requests?: RequestDrafts;
	events?: EventDrafts;
	macros?: MacroDrafts;
}

const SCRIPTS = ['typescript', 'vue', 'svelte', 'astro'];

/** Runs in the worker, once for each source file. */
export function readDetails({ path, language, source, syntax }: ReadFile): DetailsDraft | undefined {
	const parsed = syntax && {
		...syntax,
		path,
		text: source.text,
		language: SCRIPTS.includes(language) ? 'javascript' : language,
	};
	const isTest = isTestFile(path);
	const file = { path, language, source, isTest, parsed };
	const draft: DetailsDraft = {
		todos: readTodos(source, syntax?.root),
		...readData(file),
		...readStartup(file),
	};
	if (parsed) {
		draft.errors = readErrors(parsed);
		draft.constants = readConstants(parsed);
		draft.requests = readRequests(parsed, isTest);
		draft.tests = [...namedTests(parsed, isTest), ...(isTest ? blockTests(parsed) : [])].sort(
			(one, other) => one.line - other.line,
		);
		draft.macros = readMacros(parsed);
		// What a test sets up is no part of the program.
		if (!isTest) [draft.routing, draft.events] = [readRoutes(parsed), readEvents(parsed)];
	}
	const kept = Object.entries(draft).filter(([, value]) => (Array.isArray(value) ? value.length > 0 : value));
	return kept.length > 0 ? Object.fromEntries(kept) : undefined;
}
