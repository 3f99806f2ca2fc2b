import { createRequire } from 'node:module';
import { join } from 'pathe';
import type { Mermaid } from '../../api/types';
import { codeOf, Failure } from '../../base/failure';

export function loadMermaid(): Promise<Mermaid> {
	const path = join(__dirname, 'mermaid.js');
	try {
		return Promise.resolve(createRequire(__filename)(path) as Mermaid);
	} catch (error) {
		if (codeOf(error) !== 'MODULE_NOT_FOUND') throw error;
		throw new Failure(
			`${path} is missing, so diagrams cannot be checked; install or build the program again.`,
		);
	}
}
