import { pacer } from '../host/pacer';
import { Concepts } from '../vault/library/concepts';
import type { PrepareOptions, WikiTarget, Workspace } from './events';
import { openProject, type Project } from './project';

/** A wiki and its source as they are now, to be looked at and not written. */
export async function openWiki(
	workspace: Workspace,
	target: WikiTarget,
	options: PrepareOptions = {},
): Promise<Project> {
	const concepts = await Concepts.of(
		workspace.vault,
		workspace.folder,
		pacer(workspace.host.clock, options.signal),
	);
	return openProject({ workspace, request: { targets: [target] }, target, concepts, earlier: [] }, options);
}
