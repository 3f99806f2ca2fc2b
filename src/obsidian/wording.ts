import { Notice } from 'obsidian';
import { Failure, messageOf } from '../base/failure';

/** Anything but a `Failure` is a fault of ours, so its stack goes to the console. */
export function errorMessage(error: unknown): string {
	if (error instanceof Failure) return error.message;
	console.error(error);
	return `Something went wrong (${messageOf(error)}); the developer console has details for a bug report.`;
}

/** Rounded down, so that 100 means finished. */
export function percent(fraction: number): number {
	return Math.floor(Math.min(1, fraction) * 100);
}

export async function copyText(text: string): Promise<void> {
	await navigator.clipboard.writeText(text);
	new Notice('Copied.');
}
