import { rankBy } from '../../../base/collections';
import { nameOf } from '../../../base/vault-path';
import type { FileRoles } from '../places';
import type { BuildFile, ProjectFacts, QuotedCommands, ToolVersion } from '../project-facts';
import type { ProjectFiles } from '../project-files';
import { compact, maskCommands, sanitize, sanitizeCommands } from '../sanitize';
import type { Step } from './build-kind';
import { CI } from './ci';
import { CONTAINERS } from './containers';
import { ENV_SAMPLE, environmentOf, SPRING_SETTINGS } from './environment';
import { commandLines, grouped } from './guide-commands';
import { TASK_RUNNERS } from './task-runners';
import { readToolVersions, toolVersions } from './tool-versions';

/** The CI files and jobs that build and test, as against those that release or tidy. */
const CHECKS = /^(?!.*(?:release|publish|deploy|lint)).*(?:test|check|build|\bci\b|\bmain\b)/i;
const isCheck = (path: string, job: string) => CHECKS.test(`${nameOf(path)} ${job}`);
const KINDS = [...CI, ...CONTAINERS, ...TASK_RUNNERS, ENV_SAMPLE, SPRING_SETTINGS];

/** CI, container and build files, with the variables that they declare and the images that they run. */
export async function readBuild(files: ProjectFiles, places: FileRoles) {
	const buildFiles: BuildFile[] = [];
	const environment: ProjectFacts['environment'] = [];
	const images: string[] = [];
	const tools: ToolVersion[] = [];
	const commands: QuotedCommands[] = [];
	for (const { path, kind } of await files.matching(KINDS)) {
		const place = places.ofManifest(path);
		if (place === 'sample') continue;
		const build = await files.read(path, (text) => ({ ...kind.read(text), text }));
		if (!build) continue;
		const steps = [];
		for (const step of build.steps ?? []) {
			steps.push(compact({ name: sanitize(step.name, 120), detail: sanitizeCommands(step.commands) }));
			if (kind.is?.role === 'ci' && isCheck(path, step.name))
				commands.push(...jobCommands(step, path, build.text));
			await files.pace();
		}
		if (kind.is) buildFiles.push({ path, ...kind.is, steps });
		const isOwn =
			kind.is?.role === 'ci' ? steps.some(({ name }) => isCheck(path, name)) : place === 'product';
		if (isOwn) tools.push(...toolVersions(build.tools ?? [], path));
		if (place !== 'product') continue;
		for (const variable of environmentOf(build.variables ?? [], path)) environment.push(variable);
		for (const image of build.images ?? []) images.push(image);
	}
	const rank = ({ path }: ToolVersion) => Number(CHECKS.test(nameOf(path)) || !path.includes('/'));
	const pinned = rankBy(await readToolVersions(files, places), ({ path }) => -path.split('/').length);
	return { buildFiles, environment, images, commands, tools: [...pinned, ...rankBy(tools, rank)] };
}

/** Without the commands that only CI could run, since they hold its variables. */
function jobCommands({ name, commands }: Step, path: string, text: string): QuotedCommands[] {
	const job = Math.max(0, text.indexOf(`${name}:`));
	return commands.flatMap((script) => {
		const at = text.indexOf(script.split('\n', 1)[0] ?? '', job);
		const lines = commandLines(maskCommands(script), text.slice(0, at).split('\n').length);
		return grouped(lines.filter((own) => !own.text.includes('$'))).map((group) =>
			compact({
				...group,
				line: at < 0 ? undefined : group.line,
				path,
				under: `CI job ${sanitize(name, 60)}`,
			}),
		);
	});
}
