import type { Facts } from '../facts/facts';
import type { Revision } from '../source/snapshot';
import type { Choices } from './choices';
import type { Codebase } from './codebase';
import type { ModuleTree } from './modules';

/** All that a page is planned from. */
export interface Wiki {
	project: string;
	/** Null for a local folder, whose path no note may hold. */
	url: string | null;
	revision: Revision | null;
	facts: Facts;
	codebase: Codebase;
	modules: ModuleTree;
	choices: Choices;
}
