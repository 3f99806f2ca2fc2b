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

export function licenceComment(notices) {
	const namesByText = new Map();
	for (const { name, text } of notices.toSorted((a, b) => (a.name < b.name ? -1 : 1))) {
		const plain = text.replace(/[ \t\r]+$|^[ \t\uFEFF]+/gm, '').trim();
		namesByText.set(plain, [...(namesByText.get(plain) ?? []), name]);
	}
	const parts = [...namesByText].map(([text, names]) => `--- ${names.join(', ')} ---\n\n${text}`);
	return `/*! Licences of bundled software\n\n${parts.join('\n\n').replaceAll('*/', '* /')}\n*/\n`;
}
