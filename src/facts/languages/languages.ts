import { c } from './c/locator';
import { csharp } from './csharp/locator';
import { dart } from './dart/locator';
import { go } from './go/locator';
import { java, kotlin } from './jvm/locator';
import type { Language } from './language';
import { php } from './php/locator';
import { python } from './python/locator';
import type { ParsedLanguage } from './readers';
import { ruby } from './ruby/locator';
import { rust } from './rust/locator';
import { swift } from './swift/locator';
import { typescript } from './typescript/locator';

const LANGUAGES: Record<ParsedLanguage, Language> = {
	typescript,
	javascript: typescript,
	vue: typescript,
	svelte: typescript,
	astro: typescript,
	python,
	go,
	ruby,
	rust,
	c,
	cpp: c,
	php,
	java,
	csharp,
	kotlin,
	swift,
	dart,
};

/** Undefined for a language that has no parser. */
export function languageNamed(name: string): Language | undefined {
	return (LANGUAGES as Record<string, Language>)[name];
}
