const byPath = (scheme: string) => (file: string, line?: number) => {
	const names = file.split('/').filter((name) => name !== '');
	// A drive keeps its colon.
	return `${scheme}://file/${names
		.map(encodeURIComponent)
		.join('/')
		.replace(/^(\w)%3A/, '$1:')}${line ? `:${line}` : ''}`;
};

const jetBrains = (name: string, scheme: string) => ({
	name,
	address: (file: string, line?: number) =>
		`${scheme}://open?file=${encodeURIComponent(file)}${line ? `&line=${line}` : ''}`,
});

/** Each is opened through the address that it registers with the system, so no program is run from here. */
export const EDITORS = {
	vscode: { name: 'Visual Studio Code', address: byPath('vscode') },
	vscodium: { name: 'VSCodium', address: byPath('vscodium') },
	cursor: { name: 'Cursor', address: byPath('cursor') },
	zed: { name: 'Zed', address: byPath('zed') },
	idea: jetBrains('IntelliJ IDEA', 'idea'),
	pycharm: jetBrains('PyCharm', 'pycharm'),
	webstorm: jetBrains('WebStorm', 'webstorm'),
	phpstorm: jetBrains('PhpStorm', 'phpstorm'),
	goland: jetBrains('GoLand', 'goland'),
};

export type Editor = keyof typeof EDITORS;

export const isEditor = (value: unknown): value is Editor => Object.keys(EDITORS).some((id) => id === value);

export function editorPatternError(pattern: string): string | undefined {
	const isFit = /^(?!(javascript|data|file):)[a-z][\w+.-]*:.*\{path\}/i.test(pattern.trim());
	return isFit || !pattern.trim()
		? undefined
		: 'Enter an address with {path} in it, such as subl://open?url=file://{path}&line={line}.';
}

export function editorAddress(
	{ editor, editorPattern }: { editor: Editor; editorPattern: string },
	file: string,
	line?: number,
): string {
	if (!editorPattern.trim()) return EDITORS[editor].address(file, line);
	const path = file.split('/').map(encodeURIComponent).join('/');
	return editorPattern
		.trim()
		.replaceAll('{line}', String(line ?? 1))
		.replaceAll('{path}', () => path);
}
