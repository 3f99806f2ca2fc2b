import type { Permalink } from '../snapshot';

type Lines = { start: number; end: number };

/** A kind of site that hosts repositories, known by its host name. */
interface Forge {
	host: RegExp;
	/** What stands between a repository's address and a commit's id in the address of a file. */
	files: string;
	/** The same for a folder on the default branch, where there is a way to say that. */
	folders?: string;
	/** The query that shows the lines of a file that is otherwise rendered. */
	asSource: string;
	line: string;
	lastLine: string;
}

const FORGES: Forge[] = [
	{
		host: /^github\.|\.ghe\.com$/,
		files: 'blob',
		folders: 'tree/HEAD',
		asSource: '?plain=1',
		line: 'L',
		lastLine: '-L',
	},
	{
		host: /^gitlab\./,
		files: '-/blob',
		folders: '-/tree/HEAD',
		asSource: '?plain=1',
		line: 'L',
		lastLine: '-',
	},
	{
		host: /^bitbucket\.org$/,
		files: 'src',
		folders: 'src/HEAD',
		asSource: '',
		line: 'lines-',
		lastLine: ':',
	},
	{
		host: /^(?:gitea|forgejo)\.|^codeberg\.org$/,
		files: 'src/commit',
		asSource: '?display=source',
		line: 'L',
		lastLine: '-L',
	},
];

const RENDERED = /\.(?:md|mdx|markdown|rst|adoc|org|csv|tsv|svg|ipynb)$/i;

export const isFolderPath = (path: string): boolean => path === '' || path.endsWith('/');

export interface ForgeLinks {
	url: string;
	folder(path: string): string;
	permalink(commit: string, path: string, lines?: Lines): Permalink;
}

/** Null where we do not know how the site addresses files. */
export function websiteOf(url: string): ForgeLinks | null {
	const { hostname } = new URL(url);
	const forge = FORGES.find(({ host }) => host.test(hostname));
	if (!forge) return null;
	return {
		url,
		folder: (path) => (forge.folders ? `${url}/${forge.folders}/${encodePath(path)}` : url),
		permalink(commit, path, lines) {
			const kind = isFolderPath(path) ? forge.files.replace('blob', 'tree') : forge.files;
			const file = `${url}/${kind}/${commit}/${encodePath(path)}`;
			if (!lines) return { url: file, commit };
			const range = forge.line + lines.start + (lines.end > lines.start ? forge.lastLine + lines.end : '');
			return { url: `${file}${RENDERED.test(path) ? forge.asSource : ''}#${range}`, commit };
		},
	};
}

/** Brackets too, which would end a Markdown link. */
function encodePath(path: string): string {
	return path.split('/').map(encodeURIComponent).join('/').replaceAll('(', '%28').replaceAll(')', '%29');
}
