import { type Command, Option } from 'commander';
import type { ReviewChoice, SectionToReview } from '../../api/types';
import { readable, sectionTitle, whyNoNewVersion } from '../../api/wording/review';
import { counted } from '../../base/plural';
import { UsageError } from '../exit.mts';
import { print, printJson } from '../terminal.mts';
import { engineOf, type VaultOptions, withVaultOptions } from '../vault-options.mts';

const USUAL_WIDTH = 120;

export function addReview(program: Command): void {
	withVaultOptions(program.command('review'))
		.description('show each section that you edited, and whose code has changed, beside its new version')
		.argument('<wiki>', "the wiki's name")
		.argument('[note]', "only this note, by its path from the wiki's folder")
		.addOption(new Option('--keep <version>', 'resolve each section that is shown').choices(['yours', 'new']))
		.action(
			async (name: string, only: string | undefined, options: VaultOptions & { keep?: ReviewChoice }) => {
				const engine = engineOf(options);
				const [wiki = ''] = await engine.find([name]);
				const wanted = only?.replace(/(\.md)?$/, '.md');
				const sections = (await engine.sectionsToReview(wiki)).filter(
					({ note }) => !wanted || [wanted, `${wiki}/${wanted}`].includes(note),
				);
				if (wanted && sections.length === 0)
					throw new UsageError(`${only} has no outdated edited section; omit it to see all notes.`);
				const { keep } = options;
				const toResolve = sections.filter(({ offered }) => keep === 'yours' || (keep && offered !== null));
				for (const section of toResolve) await engine.resolveSection(wiki, section, keep ?? 'yours');
				if (options.json) return printJson({ sections, settled: toResolve.length });
				const closing = keep
					? `${counted(toResolve.length, 'section')} resolved${keep === 'new' ? '; undo brings your text back' : ''}.`
					: 'Resolve them with --keep yours or --keep new, or edit the note.';
				print(
					...sections.flatMap(sideBySide),
					sections.length > 0 ? closing : 'No edited section is out of date.',
				);
			},
		);
}

function sideBySide(section: SectionToReview): string[] {
	const width = Math.max(20, Math.floor(((process.stdout.columns || USUAL_WIDTH) - 3) / 2));
	const column = (title: string, text: string) =>
		[title, '-'.repeat(width), ...text.replaceAll('\t', '  ').split('\n')].flatMap(
			(line) =>
				line
					.match(new RegExp(`.{1,${width}}(?=\\s|$)|\\S{1,${width}}`, 'gu'))
					?.map((part, at) => (at > 0 ? part.trimStart() : part)) ?? '',
		);
	const left = column('Yours', readable(section.yours));
	const right = column('New', whyNoNewVersion(section) ?? readable(section.offered ?? ''));
	const rows = Array.from({ length: Math.max(left.length, right.length) }, (_, row) =>
		`${(left[row] ?? '').padEnd(width)} │ ${right[row] ?? ''}`.trimEnd(),
	);
	return [`${section.note}: ${sectionTitle(section)}`, ...rows, ''];
}
