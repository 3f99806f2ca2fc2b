import { pacer } from '../host/pacer';
import { Concepts } from '../vault/library/concepts';
import type { Workspace } from '../vault/workspace';
import { type LoadOptions, loadProject } from './load-project';
import type { Project } from './project';
import type { WikiTarget } from './request';

/** A wiki and its source as they are now, to be looked at and not written. */
export async function loadWiki(
	workspace: Workspace,
	target: WikiTarget,
	options: LoadOptions = {},
): Promise<Project> {
	const concepts = await Concepts.of(
		workspace.vault,
		workspace.folder,
		pacer(workspace.host.clock, options.signal),
	);
	return loadProject({ workspace, request: { targets: [target] }, target, concepts, earlier: [] }, options);
}
