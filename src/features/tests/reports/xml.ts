import { parseXml, XmlElement } from '@rgrove/parse-xml';

/** Runners copy colour codes and other control characters into reports, and XML allows none of them. */
const FORBIDDEN =
	/[^\P{Cc}\t\n\r]|\p{Cs}|[\ufffe\uffff]|&#(?:x0*1?[0-8bcef]|x0*1[9ad]|0*(?:[0-8]|1[124-9]|2\d|3[01]));/giu;

/** The root element, if it has one of these names. */
export function rootOf(text: string, ...names: string[]): XmlElement | undefined {
	const start = text.search(new RegExp(`<(?:${names.join('|')})[\\s>]`));
	const name = names.find((candidate) => text.startsWith(`<${candidate}`, start));
	const end = text.lastIndexOf(`</${name}>`);
	if (start < 0 || !name || end < start) return undefined;
	try {
		const xml = text.slice(start, end + name.length + '</>'.length).replace(FORBIDDEN, '');
		return parseXml(xml, { ignoreUndefinedEntities: true }).root ?? undefined;
	} catch {
		return undefined;
	}
}

export function childrenOf(element: XmlElement | undefined, ...names: string[]): XmlElement[] {
	return (element?.children ?? []).filter(
		(child): child is XmlElement => child instanceof XmlElement && names.includes(child.name),
	);
}
