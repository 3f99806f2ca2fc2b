import { go } from './go/go';
import type { Language } from './language';
import { python } from './python/python';
import { typescript } from './typescript/typescript';

const LANGUAGES: Language[] = [
	// One a line.
	typescript,
	python,
	go,
];

/** Undefined for a language that has no parser. */
export function languageNamed(name: string): Language | undefined {
	return LANGUAGES.find(({ grammars }) => Object.hasOwn(grammars, name));
}
