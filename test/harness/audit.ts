// Reads a vault as Obsidian would, with another Markdown parser than the product's.
import { fromMarkdown } from 'mdast-util-from-markdown';
import { gfmFromMarkdown } from 'mdast-util-gfm';
import { gfm } from 'micromark-extension-gfm';
import { dirname, join } from 'pathe';
import { diagramError } from './mermaid';

const FRONTMATTER = /^---\n([^]*?\n)?---\n/;
const LINK = /(?<!\\)(!?)\[\[([^[\]\n]+)\]\]/g;
const LIVE_FENCES = ['dataview', 'dataviewjs', 'query', 'base'];

function* nodesOf(node) {
	yield node;
	for (const child of node.children ?? []) yield* nodesOf(child);
}

function readNote(text: string, path = '') {
	const head = FRONTMATTER.exec(text)?.[0] ?? '';
	const body = text.slice(head.length);
	const nodes = [
		...nodesOf(fromMarkdown(body, { extensions: [gfm()], mdastExtensions: [gfmFromMarkdown()] })),
	];
	let outsideCode = body;
	for (const { position } of nodes
		.filter(({ type }) => ['code', 'inlineCode', 'html'].includes(type))
		.reverse()) {
		outsideCode = outsideCode.slice(0, position.start.offset) + outsideCode.slice(position.end.offset);
	}
	const links = [...(head + outsideCode).matchAll(LINK)].map(([, embeds, link]) => ({
		embeds: embeds !== '',
		target: link.split(/\\?\||#/)[0],
	}));
	for (const { type, url } of nodes) {
		if (type === 'link' && /^\.\.?\//.test(url))
			links.push({ embeds: false, target: join(dirname(path), decodeURIComponent(url.split('#')[0])) });
	}
	return { nodes, links };
}

function liveForms(text: string, { nodes, links }): string[] {
	const live = nodes.filter(
		({ type, value, lang }) =>
			type === 'image' ||
			(type === 'html' &&
				!/^<!-- codebase-wiki [^<>]* -->( <!-- markdownlint-disable-file[ MD\d]+-->)?$/.test(value)) ||
			(type === 'code' && LIVE_FENCES.includes(lang)) ||
			(['code', 'inlineCode'].includes(type) && /^\s*\$?=/.test(value)) ||
			value?.includes('<%'),
	);
	return [
		...live.map(({ type, value, url }) => `${type} ${value ?? url}`),
		...links
			.filter(({ embeds, target }) => embeds && !target.endsWith('.excalidraw'))
			.map(({ target }) => `embed ${target}`),
		...(text.includes('<%') ? ['template'] : []),
	];
}

export function diagramsIn(files: Record<string, string>): { path: string; source: string }[] {
	return Object.entries(files).flatMap(([path, text]) => {
		const nodes = path.endsWith('.md') && text.includes('mermaid') ? readNote(text).nodes : [];
		return nodes.filter(({ lang }) => lang === 'mermaid').map(({ value }) => ({ path, source: value }));
	});
}

/** Dead links, notes of ours that the index does not lead to, broken diagrams, and text that would run. */
export async function audit(files: Record<string, string>, { diagrams = true } = {}): Promise<string[]> {
	const paths = Object.keys(files);
	const resolve = (target: string) =>
		[target, `${target}.md`].find((path) => path in files) ??
		paths.find((path) => !target.includes('/') && path.endsWith(`/${target}.md`));
	const faults: string[] = [];
	const targets = new Map<string, string[]>();
	const ours = paths.filter((path) => path.endsWith('.md') && files[path].includes('<!-- codebase-wiki '));
	for (const path of paths.filter((path) => path.endsWith('.md'))) {
		const note = readNote(files[path], path);
		targets.set(
			path,
			note.links.flatMap(({ target }) => resolve(target) ?? []),
		);
		for (const { target } of note.links) if (!resolve(target)) faults.push(`${path}: dead link to ${target}`);
		if (!ours.includes(path)) continue;
		faults.push(...liveForms(files[path], note).map((form) => `${path}: live ${form}`));
		for (const { value } of note.nodes.filter(({ lang }) => diagrams && lang === 'mermaid')) {
			const fault = await diagramError(value);
			if (fault) faults.push(`${path}: broken diagram: ${fault}`);
		}
	}
	const reached = new Set(paths.filter((path) => /(^|\/)_index\.md$/.test(path)));
	if (reached.size === 0) faults.push('There is no index');
	for (const path of reached) for (const target of targets.get(path) ?? []) reached.add(target);
	return [...faults, ...ours.filter((path) => !reached.has(path)).map((path) => `${path}: orphan`)];
}
