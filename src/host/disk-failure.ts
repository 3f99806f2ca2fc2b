import { codeOf, Failure } from '../base/failure';

const ADVICE: [codes: string[], advice: string][] = [
	[['ENOSPC', 'EDQUOT'], 'the disk is full; free some space and run again'],
	[['EACCES', 'EPERM'], 'permission was denied; make it and its folder writable and run again'],
	[['EROFS'], 'the disk is read-only; choose a folder that can be written to'],
	[['EBUSY'], 'another program has it open; close that program and run again'],
	[['ENOTDIR', 'EEXIST'], 'one of its parent folders is a file; move that file and run again'],
	[['EISDIR'], 'a folder has that name; move that folder and run again'],
	[['ENAMETOOLONG'], 'the path is too long; choose a folder with a shorter path'],
];

/** Words a write that the machine refused. Any other error comes back as it is. */
export function diskFailure(error: unknown, path: string): unknown {
	const [, advice] = ADVICE.find(([codes]) => codes.includes(codeOf(error) ?? '')) ?? [];
	return advice ? new Failure(`Cannot write ${path} because ${advice}.`, { cause: error }) : error;
}
