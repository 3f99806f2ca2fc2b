import type { SyntaxNode } from '../../syntax/syntax-node';
import { fallbackText } from '../environment/fallbacks';
import type { Setting } from '../startup-details';

export interface SettingDraft extends Omit<Setting, 'readers'> {
	/** What the code calls it: a field, or a key. */
	key: string;
	/** The class that has that field. */
	type?: string;
	/** Where another class holds that one: its field there. */
	via?: string;
	/** The symbol that is given it where it is declared, and so reads it. */
	reader?: string;
}

export const UPPER_CASE = /^[A-Z][A-Z\d]*(_[A-Z\d]+)*$/;
export const SETTINGS_PATH =
	/(^|[/_.-])(settings?|conf(igs?|iguration)?|options|env(ironment)?|defaults)([/_.-]|$)/i;

/** As written, or masked. Python's `...` says that there is none. */
export function defaultOf(name: string, value: SyntaxNode | undefined): string | undefined {
	return value?.type === 'ellipsis' ? undefined : fallbackText(name.replace(/[.-]/g, '_'), value);
}
