import { pacer } from '../host/pacer';
import type { Workspace } from '../vault/workspace';
import { type Library, readLibrary } from './library';
import { type LoadOptions, loadProject } from './load-project';
import { type Located, type LoadRequest, locate } from './locate';
import type { Project } from './project';
import type { PrepareOptions, WikiTarget } from './request';

/** A wiki and its source as they are now, to be looked at and not written. */
export async function loadWiki(
	workspace: Workspace,
	target: WikiTarget,
	options: LoadOptions = {},
	library?: Library,
): Promise<Project> {
	const load = await loadRequest(workspace, target, options, library);
	return loadProject(load, await locate(load, options), options);
}

/** Opens a wiki's source, and reads none of it. */
export async function locateWiki(
	workspace: Workspace,
	target: WikiTarget,
	options: PrepareOptions,
): Promise<Located> {
	return locate(await loadRequest(workspace, target, options), options);
}

async function loadRequest(
	workspace: Workspace,
	target: WikiTarget,
	{ signal }: PrepareOptions,
	library?: Library,
): Promise<LoadRequest> {
	library ??= await readLibrary(workspace, pacer(workspace.host.clock, signal));
	return { workspace, request: { targets: [target] }, target, library, earlier: [] };
}
