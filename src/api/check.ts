import { type CheckReport, type CheckRequest, checkWikis } from '../features/check/check';
import { repaired, repairLibrary, repairRun } from '../run/repair/repair';
import type { PrepareOptions, WikiTarget } from '../run/request';
import type { Mermaid } from '../vault/diagrams';
import type { Workspace } from '../vault/workspace';
import type { Finding } from '../wiki/finding';
import type { WikiRef } from './find-wikis';
import { prepareRun, type Proposal, proposalOf, type RunOptions } from './proposal';

export interface CheckOptions extends PrepareOptions {
	/** By default, each wiki whose notes or source have changed since a check last found nothing in it. */
	wikis?: WikiRef[];
	/** Also the wikis that have not changed. */
	all?: boolean;
	/** Loads the Mermaid that diagrams are parsed with. It is called only if a note has one. */
	mermaid: () => Promise<Mermaid>;
}

/** The run that repairs the picked findings. */
export interface RepairRun {
	targets: WikiTarget[];
	/** Some of the findings are repaired only with a model. */
	needsModel: boolean;
	/** `targets` replace its own. */
	prepare(options?: RunOptions, targets?: WikiTarget[]): Promise<Proposal>;
}

export interface Check {
	report: CheckReport;
	/** The findings that the repair before this check has fixed. Absent for a first check. */
	repaired?: Finding[];
	/**
	 * Repairs some of the findings. A repair of a wiki is a run, which `execute` prepares and starts. One of
	 * only the concepts and the index needs none. Gives the check that tells what was fixed.
	 */
	repair(picked: Finding[], execute: (run: RepairRun) => Promise<unknown>): Promise<Recheck>;
}

export type Recheck = (options?: PrepareOptions) => Promise<Check>;

export async function check(
	workspace: Workspace,
	request: CheckRequest,
	options: PrepareOptions,
	picked?: Finding[],
): Promise<Check> {
	const report = await checkWikis(workspace, request, options);
	return {
		report,
		repaired: picked && repaired(picked, report.findings),
		async repair(chosen, execute) {
			const { targets, operation } = repairRun(report.findings, chosen, request.targets) ?? {};
			if (!targets) await repairLibrary(workspace, chosen);
			else {
				await execute({
					targets,
					needsModel: chosen.some(({ repair }) => repair === 'model'),
					prepare: (settings = {}, own = targets) =>
						prepareRun(workspace, { targets: own, operation }, settings).then(proposalOf),
				});
			}
			return (later = {}) => check(workspace, request, later, chosen);
		},
	};
}
