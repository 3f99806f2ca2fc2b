import type { Errand } from './errand';
import type { PrepareOptions, WikiTarget, Workspace } from './events';
import { prepare } from './prepare';
import { Run } from './run';

/** Puts what an errand brings, such as test results or tasks, into its wiki. It is a run with no model. */
export async function writeDown(
	workspace: Workspace,
	target: WikiTarget,
	errand: Errand,
	options: PrepareOptions = {},
): Promise<void> {
	await new Run(await prepare(workspace, { targets: [target], errand }, options)).start();
}
