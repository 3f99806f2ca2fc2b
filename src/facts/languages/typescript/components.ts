import { blank } from '../../syntax/blank';

/** A comment, so that a script inside one is passed over, or a script with its attributes and its code. */
const SCRIPT =
	/<!--[^]*?(?:-->|$)|<script((?:\s(?:"[^"]*"|'[^']*'|[^"'>])*)?)(?:>|$)([^]*?)(?:<\/script\s*>|$)/g;

export function isComponent(path: string): boolean {
	return /\.(vue|svelte)$/i.test(path);
}

/** The script that opens an Astro file, between two lines of dashes. */
export function frontmatterOf(component: string): { start: number; end: number } | undefined {
	const opening = /^---/m.exec(component);
	if (!opening || /<[a-z]/i.test(component.slice(0, opening.index).replace(/<!--[^]*?(-->|$)/g, '')))
		return undefined;
	const start = opening.index + 3;
	const end = component.indexOf('\n---', start);
	return { start, end: end < 0 ? component.length : end };
}

export function scriptGrammar(component: string): string {
	const attributes = [...component.matchAll(SCRIPT)].map((match) => match[1]).join(' ');
	if (/\blang=["']?tsx/.test(attributes)) return 'tsx';
	return /\blang=["']?(ts|typescript)/.test(attributes) ? 'typescript' : 'javascript';
}

/** An Astro file with all but its frontmatter and its scripts turned to spaces. */
export function astroScripts(component: string): string {
	const { start = 0, end = 0 } = frontmatterOf(component) ?? {};
	// Astro lets a script close itself, which HTML does not.
	const markup = component.slice(end).replace(/<script\s[^<>]*\/>/g, blank);
	return blank(component.slice(0, start)) + component.slice(start, end) + scriptsOnly(markup);
}

/** A Vue or Svelte file with all but its scripts turned to spaces. */
export function scriptsOnly(component: string): string {
	let kept = '';
	const blankTo = (end: number) => blank(component.slice(kept.length, end));
	for (const { 1: attributes, 2: code, index } of component.matchAll(SCRIPT)) {
		if (attributes === undefined || /json/.test(attributes) || attributes.endsWith('/')) continue;
		kept += blankTo(index + `<script${attributes}>`.length) + code;
	}
	return kept + blankTo(component.length);
}
