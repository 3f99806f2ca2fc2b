import { c } from './c/c';
import { csharp } from './csharp/csharp';
import { dart } from './dart/dart';
import { go } from './go/go';
import { java } from './java/java';
import { kotlin } from './kotlin/kotlin';
import type { Language } from './language';
import { php } from './php/php';
import { python } from './python/python';
import { ruby } from './ruby/ruby';
import { rust } from './rust/rust';
import { swift } from './swift/swift';
import { typescript } from './typescript/typescript';

const LANGUAGES: Language[] = [
	// One a line.
	typescript,
	python,
	go,
	ruby,
	rust,
	c,
	php,
	java,
	csharp,
	kotlin,
	swift,
	dart,
];

/** Undefined for a language that has no parser. */
export function languageNamed(name: string): Language | undefined {
	return LANGUAGES.find(({ grammars }) => Object.hasOwn(grammars, name));
}
