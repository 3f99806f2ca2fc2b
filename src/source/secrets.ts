export const MASK = '***masked***';

export function maskSecrets(text: string): string {
	return text.replace(/\b(?:sk-ant-[\w-]{20,}|AKIA[A-Z0-9]{16}|gh[pousr]_\w{36,})/g, MASK);
}
