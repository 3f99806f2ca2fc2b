import { writeCommit } from 'isomorphic-git';
import { unique } from '../../base/collections';
import { Failure } from '../../base/failure';
import { nameOf } from '../../base/vault-path';
import { gitSetting } from '../../source/folder/git-setting';
import type { Commit } from '../../source/git/repository';
import { type Change, idAt } from './changes';
import type { VaultRepository } from './vault-repository';

const BRANCHES = 'brief';
/** The last line of each commit of ours. */
const MARK = 'Published-by: codebase-wiki';

export function branchFor(wikis: string[], today: Date): string {
	const name = wikis.length > 1 ? `batch-${today.toLocaleDateString('sv')}` : nameOf(wikis[0] ?? '');
	return `${BRANCHES}/${name.replace(/[\s~^:?*[\\\p{Cc}]+|\.{2,}|@\{|^\.|\.(?=(lock)?$)/gu, '-')}`;
}

const isOurs = ({ message }: Commit) => message.trimEnd().endsWith(`\n${MARK}`);

/** The branch's tip. It fails where moving the branch would disturb the user's work. */
export async function tipOf(branch: string, base: Commit | null, repository: VaultRepository) {
	const { disk } = repository.host;
	const { gitFolder } = repository.copy;
	const heads = [
		'HEAD',
		...(await repository.files.list('worktrees')).map((name) => `worktrees/${name}/HEAD`),
	];
	for (const head of heads) {
		const line = new TextDecoder().decode((await disk.read(`${gitFolder}/${head}`)) ?? undefined).trim();
		if (line === `ref: refs/heads/${branch}`)
			throw new Failure(`${branch} is checked out; switch to another branch, and publish again.`);
	}
	const packed = await repository.line('packed-refs');
	const isLoose = (await disk.stat(`${gitFolder}/refs/heads/${BRANCHES}`))?.kind === 'file';
	if (isLoose || packed.split('\n').some((line) => line.endsWith(` refs/heads/${BRANCHES}`)))
		throw new Failure(
			`Git allows no ${branch} beside the branch ${BRANCHES}; rename that, and publish again.`,
		);
	const tip = await repository.tip(`refs/heads/${branch}`);
	if (tip && !isOurs(tip) && !(await repository.contains(base, tip.id)))
		throw new Failure(
			`${branch} has a commit that publishing did not make; merge or rename that branch, and publish again.`,
		);
	return tip;
}

export async function authorOf({ copy, host }: VaultRepository): Promise<{ name: string; email: string }> {
	const setting = async (path: string) => (await gitSetting(copy, host, path))?.replace(/[<>\n]/g, '').trim();
	return {
		name: (await setting('user.name')) || 'Codebase Wiki',
		email: (await setting('user.email')) || 'codebase-wiki@localhost',
	};
}

interface Plan {
	tip: Commit | null;
	base: Commit | null;
	tree: string;
	message: string;
	author: { name: string; email: string };
	now: Date;
}

/**
 * The tip itself, if it has this tree. A base that has moved becomes a second parent, so that the branch is never
 * forced and never conflicts, even after it was squashed.
 */
export async function commitOn({ tip, base, tree, message, author, now }: Plan, repository: VaultRepository) {
	const hasBase = !base || (await repository.contains(tip, base.id));
	if (tip && hasBase && tip.tree === tree) return tip.id;
	const isMerged = !tip || (await repository.contains(base, tip.id));
	const parent = unique([isMerged ? base : tip, hasBase ? tip : base].flatMap((commit) => commit?.id ?? []));
	const person = {
		...author,
		timestamp: Math.floor(now.getTime() / 1000),
		timezoneOffset: now.getTimezoneOffset(),
	};
	const commit = { tree, parent, message: `${message}\n\n${MARK}\n`, author: person, committer: person };
	return writeCommit({ ...repository.access, commit });
}

/** The commits of ours that lead to these, and the ids of the others that they stand on. */
export async function ourCommits(tips: string[], repository: VaultRepository) {
	const ours: Commit[] = [];
	const others: string[] = [];
	const reached = new Set(tips);
	for (const id of reached) {
		const commit = await repository.commit(id);
		if (!commit || !isOurs(commit)) others.push(id);
		else {
			ours.push(commit);
			for (const parent of commit.parent) reached.add(parent);
		}
		await repository.pace();
	}
	return { ours, others };
}

/** The files that these changes would replace though the vault has never held them: somebody else's work. */
export async function unseenIn(
	base: Commit,
	changes: Change[],
	repository: VaultRepository,
): Promise<string[]> {
	const head = await repository.tip('HEAD');
	const taken = head && (await repository.shared(head.id, base.id));
	const tips: string[] = [];
	for (const name of await branchNames(repository)) {
		const tip = await repository.tip(`refs/heads/${BRANCHES}/${name}`);
		if (tip) tips.push(tip.id);
	}
	const { ours } = await ourCommits(tips, repository);

	async function wasOurs(path: string, id: string): Promise<boolean> {
		for (const commit of ours) {
			if ((await idAt(commit, path, repository)) !== id) continue;
			const before = commit.parent.map(async (parent) =>
				idAt(await repository.commit(parent), path, repository),
			);
			if (!(await Promise.all(before)).includes(id)) return true;
		}
		return false;
	}

	const unseen: string[] = [];
	for (const { path, before } of changes) {
		if (!before || before === (await idAt(taken, path, repository))) continue;
		if (!(await wasOurs(path, before))) unseen.push(path);
		await repository.pace();
	}
	return unseen;
}

async function branchNames(repository: VaultRepository): Promise<string[]> {
	const packed = (await repository.line('packed-refs')).matchAll(
		new RegExp(` refs/heads/${BRANCHES}/(.+)`, 'g'),
	);
	const loose = await repository.files.list(`refs/heads/${BRANCHES}`);
	return unique([...loose, ...[...packed].map(([, name = '']) => name)]);
}
