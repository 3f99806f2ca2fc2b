import { Failure } from '../../base/failure';
import { codeSpan } from '../../render/escape';
import type { OpenOptions } from '../../source/source-kind';
import { ourCommits } from './branch';
import { GitHub } from './github';
import type { Publication, PublishStep } from './publication';
import { pushBranch } from './push';
import { type Contact, contact } from './upstream';
import type { VaultRepository } from './vault-repository';

interface SendOptions {
	wikis: string[];
	upTo: PublishStep;
	title: string;
	commit: string;
	/** It is told how far the commit has got. */
	publication: Publication;
}

/** The steps after the commit. */
export async function send(
	{ wikis, upTo, title, commit, publication }: SendOptions,
	reached: Contact,
	repository: VaultRepository,
	options: OpenOptions,
): Promise<undefined> {
	const { branch } = publication;
	const { name, trunk } = reached;
	for (const id of (await ourCommits([commit], repository)).others) {
		if (await repository.contains(trunk?.commit ?? null, id)) continue;
		throw new Failure(
			`${branch} is based on commits of yours that ${name} lacks, and pushing would publish them; push those first${trunk ? `, or delete ${branch}` : ''}, and publish again.`,
		);
	}
	options.onStep?.('Pushing');
	await pushBranch(branch, reached, repository, options);
	publication.isPushed = true;
	await repository.save();
	if (upTo === 'push') return;

	if (!trunk)
		throw new Failure(`${name} has no branch to merge into; push your main branch, and publish again.`);
	options.onStep?.('Opening the pull request');
	const github = new GitHub(reached, repository.host, options);
	const body = `Written by Codebase Wiki: ${wikis.map((wiki) => codeSpan(wiki)).join(', ')}.`;
	publication.pullRequest = await github.open({ head: branch, base: trunk.branch, title, body });
	if (upTo === 'pull-request') return;

	options.onStep?.('Merging');
	await github.squash(publication.pullRequest, commit, title);
	publication.isMerged = true;
	// So that the next preview starts from the merge. If this fails, the next push fetches it.
	await contact(reached, trunk.commit, repository, options)
		.then(() => repository.save())
		.catch((error: unknown) => options.signal?.aborted || asRefusal(error));
}

export function asRefusal(error: unknown): Failure {
	if (error instanceof Failure) return error;
	throw error;
}
