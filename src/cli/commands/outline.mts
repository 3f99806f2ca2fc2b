import type { Command } from 'commander';
import { readOutline, type SourceOutline } from '../../api/outline';
import { counted } from '../../base/plural';
import { cliHost } from '../host.mts';
import { readingOf, type ReadingOptions, withSourceToRead } from '../source-options.mts';
import { print, printJson, printStatus } from '../terminal.mts';

const MAX_MODULES = 8;
const MAX_LINKS = 4;
const KEY_FILES = 10;

export function addOutline(program: Command): void {
	withSourceToRead(program.command('outline'))
		.description('print the subsystems of a source, their links, its flows and its key files')
		.option('--json', 'print JSON, with every file')
		.action(async (source: string, options: ReadingOptions & { json?: boolean }) => {
			const outline = await readOutline(cliHost(), source, readingOf(options));
			printStatus(...outline.warnings);
			if (options.json) printJson(outline);
			else print(...outlineLines(outline));
		});
}

function outlineLines({ programs, subsystems, links, outside, flows, keyFiles }: SourceOutline): string[] {
	const titles = new Map(subsystems.map(({ id, title }) => [id, title]));
	const named = (label: string, names: string[], most: number) =>
		names.length > 0
			? `  ${label} ${names.slice(0, most).join(', ')}${names.length > most ? ` and ${names.length - most} more` : ''}`
			: [];
	const sized = ({ title, files }: SourceOutline['subsystems'][number]) =>
		`${title} (${counted(files.length, 'file')})`;
	const product = subsystems.filter(({ role }) => role === 'product');
	const parts: [string, string[]][] = [
		['What runs', programs.map(({ kind, name, path }) => `${kind}${name ? ` ${name}` : ''}: ${path}`)],
		[
			'Subsystems',
			product.flatMap((subsystem) => {
				const { id, modules } = subsystem;
				const uses = links.flatMap(({ from, to, label }) =>
					from === id ? `${titles.get(to)} (${label})` : [],
				);
				const talks = outside.flatMap(({ from, name, label }) => (from === id ? `${name} (${label})` : []));
				return [
					sized(subsystem),
					named('modules:', modules.length > 1 ? modules.map(({ title }) => title) : [], MAX_MODULES),
					named('uses:', uses, MAX_LINKS),
					named('talks to:', talks, MAX_LINKS),
				].flat();
			}),
		],
		['Also here', subsystems.filter(({ role }) => role !== 'product').map(sized)],
		['Flows', flows.map(({ title, steps: [start] }) => `${title}: ${start}`)],
		['Key files', keyFiles.slice(0, KEY_FILES)],
	];
	return parts
		.flatMap(([heading, lines]) =>
			lines.length > 0 ? ['', heading, ...lines.map((line) => `  ${line}`)] : [],
		)
		.slice(1);
}
