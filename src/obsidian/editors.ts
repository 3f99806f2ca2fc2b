const byPath = (scheme: string) => (file: string, line?: number) => {
	const names = file.split('/').filter((name) => name !== '');
	// A drive keeps its colon.
	return `${scheme}://file/${names
		.map(encodeURIComponent)
		.join('/')
		.replace(/^(\w)%3A/, '$1:')}${line ? `:${line}` : ''}`;
};

/** Each is opened through the address that it registers with the system, so no program is run from here. */
export const EDITORS = {
	vscode: { name: 'Visual Studio Code', address: byPath('vscode') },
	vscodium: { name: 'VSCodium', address: byPath('vscodium') },
	cursor: { name: 'Cursor', address: byPath('cursor') },
	zed: { name: 'Zed', address: byPath('zed') },
	idea: {
		name: 'IntelliJ IDEA',
		address: (file: string, line?: number) =>
			`idea://open?file=${encodeURIComponent(file)}${line ? `&line=${line}` : ''}`,
	},
};

export type Editor = keyof typeof EDITORS;

export const isEditor = (value: unknown): value is Editor => Object.keys(EDITORS).some((id) => id === value);
