import type { Workspace } from '../vault/workspace';
import type { LoadOptions } from './load-project';
import type { Operation } from './operation';
import { prepare } from './prepare';
import type { WikiTarget } from './request';
import { Run } from './run';

/** Puts what an operation brings, such as test results or tasks, into its wiki. It is a run with no model. */
export async function saveOperation(
	workspace: Workspace,
	target: WikiTarget,
	operation: Operation,
	options: LoadOptions = {},
): Promise<void> {
	await new Run(await prepare(workspace, { targets: [target], operation }, options)).start();
}
