import { c } from './c/c';
import { csharp } from './csharp/csharp';
import { dart } from './dart/dart';
import { go } from './go/go';
import { java } from './java/java';
import { kotlin } from './kotlin/kotlin';
import type { Language } from './language';
import { php } from './php/php';
import { python } from './python/python';
import type { ParsedLanguage } from './readers';
import { ruby } from './ruby/ruby';
import { rust } from './rust/rust';
import { swift } from './swift/swift';
import { typescript } from './typescript/typescript';

const LANGUAGES: Record<ParsedLanguage, Language> = {
	typescript,
	javascript: typescript,
	vue: typescript,
	svelte: typescript,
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
