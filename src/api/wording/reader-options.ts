import type { ReaderOptions } from '../../wiki/choices';

const LONGEST_SHOWN = 60;

export function readerOptionsText({
	focus,
	language,
	instructions,
	lookUps,
	excalidraw,
}: ReaderOptions): string {
	const shown =
		instructions.length > LONGEST_SHOWN ? `${instructions.slice(0, LONGEST_SHOWN)}…` : instructions;
	const parts = [
		focus || 'The whole project',
		language || 'English',
		shown && `“${shown}”`,
		!lookUps && 'No look-ups',
		excalidraw && 'Excalidraw drawings',
	];
	return parts.filter(Boolean).join(' · ');
}
