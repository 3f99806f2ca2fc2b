import type { Command } from 'commander';
import type { Facts } from '../../facts/facts';
import { gatherFacts } from '../../facts/gather';
import { unique } from '../../base/collections';
import { openSource } from '../../source/open';
import { nodeHost } from '../../host/node-host.mts';
import { collect } from '../run-options.mts';
import {
	accessOf,
	REF_HELP,
	SOURCE_HELP,
	type SourceOptions,
	withSourceOptions,
} from '../source-options.mts';
import { printJson, showStep, printStatus } from '../terminal.mts';

export function addFacts(program: Command): void {
	withSourceOptions(program.command('facts'))
		.description('print what the parsers find, as JSON')
		.argument('<source>', SOURCE_HELP)
		.option('--ref <ref>', REF_HELP)
		.option('--exclude <glob>', 'leave out, written as in .gitignore; may be repeated', collect)
		.option('--json', 'changes nothing: the facts are always JSON')
		.action(async (source: string, options: SourceOptions & { ref?: string; exclude?: string[] }) => {
			const { ref, exclude } = options;
			const host = nodeHost();
			const snapshot = await openSource(source, host, {
				...accessOf(options),
				ref,
				exclude,
				onStep: showStep,
			});
			const onProgress = (done: number, total: number) => showStep('Reading the code', done / total);
			const facts = await gatherFacts(snapshot, host, { onProgress });
			printStatus(...facts.warnings);
			printJson(published(facts));
		});
}

/** Scripts rely on these fields, so they are named here and do not follow the engine's own types. */
function published({ files, skipped, project, warnings }: Facts) {
	return {
		files: files.map(({ path, language, lines, isTest }) => ({ path, language, lines, test: isTest })),
		symbols: files.flatMap(({ path, symbols }) =>
			symbols.map(({ name, kind, line, endLine, signature, visibility, doc, decorators, bases, fields }) => ({
				path,
				name,
				kind,
				line,
				endLine,
				signature,
				visibility,
				doc,
				decorators,
				bases,
				fields: fields?.map(({ name, type, line }) => ({ name, type, line })),
			})),
		),
		imports: files.flatMap(({ path: from, imports }) =>
			unique(imports.flatMap(({ path }) => path ?? [])).map((to) => ({ from, to })),
		),
		calls: files.flatMap(({ path: from, calls }) =>
			calls.map(({ line, caller, path: to, name, certain }) => ({ from, line, caller, to, name, certain })),
		),
		dependencies: project.dependencies.map(({ name, ecosystem, version, range, scope }) => ({
			name,
			ecosystem,
			version,
			range,
			scope,
		})),
		routes: files.flatMap(({ path: file, details: { routes = [] } }) =>
			routes.map(({ method, path, line, guards }) => ({ method, route: path, guards, path: file, line })),
		),
		skipped,
		warnings,
	};
}
