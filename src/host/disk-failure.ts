import { codeOf, Failure } from '../base/failure';

/** Words a write that the machine refused. Any other error comes back as it is. */
export function diskFailure(error: unknown, path: string): unknown {
	const advice = adviceFor(codeOf(error));
	return advice ? new Failure(`Cannot write ${path} because ${advice}.`, { cause: error }) : error;
}

function adviceFor(code: string | undefined): string | null {
	switch (code) {
		case 'ENOSPC':
		case 'EDQUOT':
			return 'the disk is full; free some space and run again';
		case 'EACCES':
		case 'EPERM':
			return 'permission was denied; make it and its folder writable and run again';
		case 'EROFS':
			return 'the disk is read-only; choose a folder that can be written to';
		case 'EBUSY':
			return 'another program has it open; close that program and run again';
		case 'ENOTDIR':
		case 'EEXIST':
			return 'one of its parent folders is a file; move that file and run again';
		case 'EISDIR':
			return 'a folder has that name; move that folder and run again';
		case 'ENAMETOOLONG':
			return 'the path is too long; choose a folder with a shorter path';
		default:
			return null;
	}
}
