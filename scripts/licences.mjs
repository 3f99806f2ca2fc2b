// The licences of what is bundled, as a comment that travels with the bundle.
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const root = join(import.meta.dirname, '..');
const read = (...path) => readFileSync(resolve(root, ...path), 'utf8');

/** Those that ask for no more than their notice. Any other stops the build, until somebody has read it. */
const PERMITTED = /^(MIT|ISC|0BSD|BSD-[23]-Clause|Apache-2\.0|Unlicense|Zlib)$/;

/** Packages that have their notice in the source, and no licence file. */
const HOLDERS = {
	diff3: ['2006, 2008 Tony Garnock-Jones', '2006, 2008 LShift Ltd.', '2013 Tatsuhiko Kubo'],
};

export function mitLicence(...holders) {
	return read('LICENSE').replace(/^Copyright .*/m, holders.map((who) => `Copyright (c) ${who}`).join('\n'));
}

/** The notice of a package, by its folder. */
export function noticeOf(folder) {
	const { name, version, license, author } = JSON.parse(read(folder, 'package.json'));
	const files = readdirSync(resolve(root, folder)).filter((file) =>
		/^(licen[cs]e|notice|copying)/i.test(file),
	);
	const texts = files.sort().map((file) => read(folder, file));
	const kinds = license ?? (/\bMIT\b/.test(texts[0]) ? 'MIT' : 'none');
	if (
		!kinds
			.replace(/[()]/g, '')
			.split(' OR ')
			.some((all) => all.split(' AND ').every((one) => PERMITTED.test(one)))
	)
		throw new Error(`${name} has the licence "${kinds}", which scripts/licences.mjs does not permit.`);
	const holders = HOLDERS[name] ?? [author?.name ?? author ?? `the authors of ${name}`];
	const fallback = kinds === 'MIT' ? mitLicence(...holders) : `${kinds}, by ${holders.join(', ')}`;
	return { name: `${name} ${version}`, text: texts.join('\n') || fallback };
}

/** The notices of the packages that have code in an esbuild output. */
export function noticesIn({ outputs }) {
	const folders = Object.values(outputs)
		.flatMap(({ inputs }) => Object.entries(inputs))
		.flatMap(
			([path, { bytesInOutput }]) =>
				(bytesInOutput > 0 && /^[^:]*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path)?.[0]) || [],
		);
	return [...new Set(folders)].map(noticeOf);
}

/** The standard terms of MIT, ISC, BSD and Apache 2.0, each from its first words to its last. */
const TERMS = new RegExp(
	[
		'Permission is hereby granted[^]*?DEALINGS IN THE SOFTWARE\\.',
		'Permission to use, copy, modify[^]*?PERFORMANCE OF THIS SOFTWARE\\.',
		'Redistribution and use in source[^]*?OF SUCH DAMAGE\\.',
		'Apache License Version 2\\.0, January 2004[^]*?END OF TERMS AND CONDITIONS',
	]
		.join('|')
		.replaceAll(' ', '\\s+'),
	'g',
);

/** A heading and a text for each distinct notice. */
function sectionsOf(notices) {
	const namesByText = new Map();
	for (const { name, text } of notices.toSorted((a, b) => (a.name < b.name ? -1 : 1))) {
		const plain = text.replace(/[ \t\r]+$|^[ \t\uFEFF]+/gm, '').trim();
		namesByText.set(plain, new Set(namesByText.get(plain)).add(name));
	}
	return [...namesByText].map(([text, names]) => `--- ${[...names].join(', ')} ---\n\n${text}`);
}

const comment = (sections) =>
	`/*! Licences of bundled software\n\n${sections.join('\n\n').replaceAll('*/', '* /')}\n*/\n`;

/** Each notice in full. */
export const licenceComment = (notices) => comment(sectionsOf(notices));

/** Terms that differ only in white space are printed once, at the end. The rest of each notice stays in its place. */
export function sharedTermsComment(notices) {
	const shared = new Map();
	const reference = (terms) => {
		const key = terms.replace(/\s+/g, ' ');
		if (!shared.has(key)) shared.set(key, { title: `Terms ${shared.size + 1}`, terms });
		return `[${shared.get(key).title}, below]`;
	};
	const sections = sectionsOf(notices).map((section) => section.replace(TERMS, reference));
	return comment([
		...sections,
		...[...shared.values()].map(({ title, terms }) => `=== ${title} ===\n\n${terms}`),
	]);
}
