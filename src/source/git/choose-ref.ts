import { Failure } from '../../base/failure';
import type { Remote } from './remote';
import { unknownRef } from './remote-failures';

/** What to read from a remote. */
export interface ResolvedRef {
	/** A commit or a tag. Fewer than 40 digits are the start of an id that the remote did not list. */
	id: string;
	branch: string | null;
	/** The name to ask for next time. Absent for the default branch, whatever it may then be. */
	ref?: string;
}

const BRANCHES = 'refs/heads/';

export function defaultRef({ url, refs }: Remote): ResolvedRef {
	const head = refs.find(({ ref }) => ref === 'HEAD');
	const branches = refs.filter(({ ref, oid }) => ref.startsWith(BRANCHES) && (!head || oid === head.oid));
	// A server need not say where HEAD points, and it may point to a branch that was never pushed.
	const names = [head?.target, `${BRANCHES}main`, `${BRANCHES}master`];
	const branch = names.map((name) => branches.find(({ ref }) => ref === name)).find(Boolean) ?? branches[0];
	const id = (head ?? branch)?.oid;
	if (!id) throw new Failure(`${url} is empty; push a commit to it or choose another repository.`);
	return { id, branch: branch?.ref.slice(BRANCHES.length) ?? null };
}

export const findRef = (remote: Remote, name: string): ResolvedRef | null =>
	listedRef(remote, name) ?? commitRef(remote, name);

export function chooseRef(remote: Remote, name: string): ResolvedRef {
	const choice = findRef(remote, name);
	if (!choice) throw unknownRef(remote.url, name);
	return choice;
}

/** Parts what follows `/tree/` into the longest ref that the remote has, and a path. */
export function splitRefAndPath(remote: Remote, names: string[]): { choice: ResolvedRef; path: string } {
	if (names.length === 0) return { choice: defaultRef(remote), path: '' };
	let length = names.length;
	while (length > 1 && !listedRef(remote, names.slice(0, length).join('/'))) length--;
	const choice = chooseRef(remote, names.slice(0, length).join('/'));
	// A site puts its default branch into the address of every folder, though nobody chose it.
	const isDefault = choice.branch !== null && choice.branch === defaultRef(remote).branch;
	return { choice: isDefault ? defaultRef(remote) : choice, path: names.slice(length).join('/') };
}

function listedRef(remote: Remote, name: string): ResolvedRef | null {
	if (name === 'HEAD') return defaultRef(remote);
	for (const full of [BRANCHES + name, `refs/tags/${name}`, name, `refs/${name}`]) {
		const id = remote.refs.find(({ ref }) => ref === full)?.oid;
		if (id) return { id, branch: full.startsWith(BRANCHES) ? full.slice(BRANCHES.length) : null, ref: name };
	}
	return null;
}

function commitRef({ refs }: Remote, name: string): ResolvedRef | null {
	const digits = name.toLowerCase();
	if (!/^[\da-f]{7,40}$/.test(digits)) return null;
	const listed = refs.flatMap(({ oid, peeled }) => peeled ?? oid).find((id) => id.startsWith(digits));
	return { id: listed ?? digits, branch: null, ref: listed ?? digits };
}
