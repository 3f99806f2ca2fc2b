import { nameOf } from '../base/vault-path';
import type { Inline } from '../render/document';
import { plainText } from '../render/walk';
import { parseId } from './ids';

/** Prose as it is read aloud: a reference is the name of its thing. */
export function readable(inlines: Inline[]): string {
	return inlines
		.map((inline) => {
			if (typeof inline !== 'string' && 'children' in inline) return readable(inline.children);
			if (typeof inline === 'string' || inline.type !== 'reference' || inline.label)
				return plainText([inline]);
			const named = parseId(inline.id);
			return named.type === 'code' ? (named.symbol ?? nameOf(named.path)) : named.name;
		})
		.join('');
}
