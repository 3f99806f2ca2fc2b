import type { ReaderOptions } from '../../wiki/choices';

const MAX_SHOWN_LENGTH = 60;

export function readerOptionsText({
	grouping,
	focus,
	language,
	instructions,
	lookUps,
	excalidraw,
}: ReaderOptions): string {
	const shown =
		instructions.length > MAX_SHOWN_LENGTH ? `${instructions.slice(0, MAX_SHOWN_LENGTH)}…` : instructions;
	const parts = [
		focus || 'The whole project',
		language || 'English',
		shown && `“${shown}”`,
		grouping === 'folders' && 'Grouped by folder',
		!lookUps && 'No look-ups',
		excalidraw && 'Excalidraw drawings',
	];
	return parts.filter(Boolean).join(' · ');
}
