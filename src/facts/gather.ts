import { pacer } from '../host/pacer';
import type { Host } from '../host/ports';
import type { Skipped, Snapshot } from '../source/snapshot';
import { sourceText } from '../source/text';
import { linkDetails } from './details/link-details';
import { LinkedCode } from './details/linked-code';
import { partOf } from './details/open-file';
import { OtherFiles } from './details/other-files';
import type { DetailsDraft } from './details/read-details';
import type { Facts, FileFacts } from './facts';
import { namedLikeTests } from './files/named-like-tests';
import { reasonByPath } from './files/skip-reasons';
import { isTestFile } from './files/test-files';
import { findVendored } from './files/vendored';
import { languageNamed } from './languages/languages';
import { Linker } from './link/linker';
import { Program } from './link/program';
import { MarkupLinker } from './markup/link-markup';
import type { SourceReading } from './parsing/messages';
import { readFiles, type ReadOptions } from './parsing/read-files';
import { readProject } from './project/read-project';

type Source = SourceReading & { path: string; isTest: boolean };
type Pace = () => Promise<void>;

const PARSER_FAULT = 'is listed without its symbols';

/** Another try may then give more, as after a crash or a timeout. */
export const hasParserFault = ({ warnings }: Facts): boolean =>
	warnings.some((text) => text.includes(PARSER_FAULT));

/** Everything that parsers can state about a snapshot. */
export async function gatherFacts(snapshot: Snapshot, host: Host, options: ReadOptions = {}): Promise<Facts> {
	const pace = pacer(host.clock, options.signal);
	const [{ sources, skipped, drafts }, history] = await Promise.all([
		readSources(snapshot, host, pace, options),
		snapshot.history(),
	]);
	const warnings = sources.flatMap(({ path, fault }) =>
		fault === undefined ? [] : `${path} ${PARSER_FAULT}: ${fault}.`,
	);
	const files = await linkSources(sources, drafts, snapshot, (sentence) => warnings.push(sentence), pace);
	const { project, warnings: ofProject } = await readProject(snapshot, files, pace);
	return { files, skipped, project, history, warnings: [...new Set([...warnings, ...ofProject])] };
}

async function readSources(snapshot: Snapshot, host: Host, pace: Pace, options: ReadOptions) {
	const skipped: Skipped[] = [...snapshot.skipped];
	const paths: string[] = [];
	const isVendored = await findVendored(snapshot, pace);
	for (const { path } of snapshot.files) {
		const reason = isVendored(path) ? 'vendored' : reasonByPath(path);
		if (reason) skipped.push({ path, reason });
		else paths.push(path);
		await pace();
	}
	const readings = await readFiles(paths, snapshot, host, pace, options);
	const sources: Source[] = [];
	const drafts = new Map<string, DetailsDraft>();
	for (const path of paths) {
		const reading = readings.get(path);
		if (reading?.details) drafts.set(path, reading.details);
		if (reading && 'skipped' in reading) skipped.push({ path, reason: reading.skipped });
		else if (reading) sources.push({ ...reading, path, isTest: isTestFile(path) });
		await pace();
	}
	return { sources, drafts, skipped: skipped.sort((one, other) => (one.path < other.path ? -1 : 1)) };
}

async function linkSources(
	sources: Source[],
	drafts: ReadonlyMap<string, DetailsDraft>,
	snapshot: Snapshot,
	warn: (sentence: string) => void,
	pace: Pace,
): Promise<FileFacts[]> {
	const paths = new Set(snapshot.files.map(({ path }) => path));
	const read = async (path: string) =>
		(paths.has(path) ? await snapshot.read(path).then(sourceText, () => null) : null) ?? '';
	const outlined = sources.flatMap(({ path, isTest, outline, language: name, linkedAs }) => {
		const language = languageNamed(linkedAs ?? name);
		return outline && language ? { path, isTest, outline, language } : [];
	});
	const markups = new Map(sources.flatMap(({ path, markup }) => (markup ? [[path, markup] as const] : [])));
	const markup = new MarkupLinker(markups, outlined, { paths, read }, pace);
	await markup.complete(outlined);
	const program = new Program(new Set(sources.map(({ path }) => path)));
	await program.add(outlined, { name: snapshot.name, paths, read, warn }, pace);
	const linker = new Linker(program);
	await linker.prepare(pace);

	const files: FileFacts[] = [];
	for (const { path, language, lines, characters, isTest, hasNoCode, hash, outline } of sources) {
		const unit = program.units.get(path);
		const links = unit ? await linker.link(unit, pace) : { symbols: [], imports: [], calls: [] };
		const doc = outline?.doc ? { doc: outline.doc } : {};
		const parsed = unit !== undefined || markups.has(path);
		files.push({
			path,
			language,
			parsed,
			lines,
			characters,
			isTest,
			hasNoCode,
			hash,
			...doc,
			...links,
			details: {},
		});
		await pace();
	}
	await linker.finish(files, pace);

	for (const file of namedLikeTests(files, (path) => drafts.get(path)?.tests !== undefined))
		file.isTest = false;
	const code = new LinkedCode(files, linker, partOf(drafts, 'constants'));
	await linkDetails({ code, drafts, outlines: program.units, others: new OtherFiles(paths, read) }, pace);
	await markup.link(code, program);
	return files;
}
