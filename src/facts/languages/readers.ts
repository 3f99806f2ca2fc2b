import type { SourceLanguage } from '../files/source-languages';
import { c, cpp } from './c/reader';
import { csharp } from './csharp/reader';
import { dart } from './dart/reader';
import { go } from './go/reader';
import { java } from './java/reader';
import { kotlin } from './kotlin/reader';
import type { LanguageReader } from './language';
import { php } from './php/reader';
import { python } from './python/reader';
import { ruby } from './ruby/reader';
import { rust } from './rust/reader';
import { swift } from './swift/reader';
import { astroScripts } from './typescript/components';
import { javascript, typescript } from './typescript/reader';

const astro: LanguageReader = { ...typescript, prepare: astroScripts };

/** Only the parser worker imports this list, so that the readers are bundled once. */
const READERS = {
	typescript,
	javascript,
	vue: javascript,
	svelte: javascript,
	astro,
	python,
	go,
	ruby,
	rust,
	c,
	cpp,
	php,
	java,
	csharp,
	kotlin,
	swift,
	dart,
} satisfies Partial<Record<SourceLanguage, LanguageReader>>;

export type ParsedLanguage = keyof typeof READERS;

/** Undefined for a language that has no parser. */
export function readerNamed(name: string): LanguageReader | undefined {
	return (READERS as Record<string, LanguageReader>)[name];
}
