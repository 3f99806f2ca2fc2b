import { MAP, NOTES_BASE } from '../../wiki/ids';
import { type Block, list, reference } from '../../render/document';
import type { View } from '../../wiki/page';

const PICTURES = [
	[MAP, 'Map of the modules', ': a canvas with a card for each, which you can rearrange.'],
	[NOTES_BASE, 'Table of the notes', ': by module, by status, and what needs review.'],
] as const;

export function pictureList(view: View): Block[] {
	return list(
		PICTURES.flatMap(([id, label, about]) => (view.exists(id) ? [[reference(id, label), about]] : [])),
	);
}
