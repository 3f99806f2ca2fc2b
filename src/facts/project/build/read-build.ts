import type { FileRoles } from '../places';
import type { BuildFile, ProjectFacts } from '../project-facts';
import type { ProjectFiles } from '../project-files';
import { compact, sanitize, sanitizeCommands } from '../sanitize';
import { CI } from './ci';
import { CONTAINERS } from './containers';
import { ENV_SAMPLE, environmentOf, SPRING_SETTINGS } from './environment';
import { TASK_RUNNERS } from './task-runners';

const KINDS = [...CI, ...CONTAINERS, ...TASK_RUNNERS, ENV_SAMPLE, SPRING_SETTINGS];

/** CI, container and build files, with the variables that they declare and the images that they run. */
export async function readBuild(files: ProjectFiles, places: FileRoles) {
	const buildFiles: BuildFile[] = [];
	const environment: ProjectFacts['environment'] = [];
	const images: string[] = [];
	for (const { path, kind } of await files.matching(KINDS)) {
		const place = places.ofManifest(path);
		if (place === 'sample') continue;
		const build = await files.read(path, (text) => kind.read(text));
		if (!build) continue;
		const steps = [];
		for (const { name, commands } of build.steps ?? []) {
			steps.push(compact({ name: sanitize(name, 120), detail: sanitizeCommands(commands) }));
			await files.pace();
		}
		if (kind.is) buildFiles.push({ path, ...kind.is, steps });
		if (place !== 'product') continue;
		for (const variable of environmentOf(build.variables ?? [], path)) environment.push(variable);
		for (const image of build.images ?? []) images.push(image);
	}
	return { buildFiles, environment, images };
}
