import type { ParsedFile } from '../details/code/parsed-file';
import type { SourceLines } from '../syntax/source-lines';
import { astroCode } from './components/astro';
import { readNuxtConfig, type NuxtConfig } from './components/nuxt';
import { readRegistrations, type Registrations } from './components/registrations';
import { svelteCode } from './components/svelte';
import { readUnpluginConfig, type UnpluginConfig } from './components/unplugin';
import { vueCode } from './components/vue';
import type { Embedded } from './embedded-code';
import { unlessEmpty, type NameUse, type TermUse } from './names';
import { readAspNet, type ViewResult } from './templates/asp-net';
import { bladeTemplate, type BladeDraft } from './templates/blade';
import { readDjango, type DjangoDraft } from './templates/django';
import { readFlask } from './templates/flask';
import {
	isGoTemplate,
	readGoCode,
	readGoTemplate,
	type GoCodeDraft,
	type GoTemplateDraft,
} from './templates/go';
import { readJinja, type JinjaDraft } from './templates/jinja';
import { readLaravel, type LaravelDraft } from './templates/laravel';
import type { PythonHelper } from './templates/python-helpers';
import { razorTemplate, type RazorDraft } from './templates/razor';
import { readRails, rubyTemplate, type RailsDraft } from './templates/read-rails';
import { argumentsTo, fileNamesIn } from './templates/template-names';

/** What one file says of templates and components. It is cached as JSON, and finished by `linkMarkup`. */
export interface MarkupDraft {
	/** The elements of a component that may be components themselves. */
	tags?: NameUse[];
	registrations?: Registrations;
	nuxt?: NuxtConfig;
	unplugin?: UnpluginConfig;
	/** Strings in code that may be the file name of a template. */
	fileNames?: TermUse[];
	rails?: RailsDraft;
	jinja?: JinjaDraft;
	django?: DjangoDraft;
	flask?: PythonHelper[];
	goTemplate?: GoTemplateDraft;
	goCode?: GoCodeDraft;
	blade?: BladeDraft;
	laravel?: LaravelDraft;
	razor?: RazorDraft;
	aspNet?: ViewResult[];
}

const JINJA = /(?<!\.component)\.(html?|txt|jinja2?|j2|twig|njk)$/;
const PYTHON_RENDER = /\b(?:render(?:_template|_to_string)?|get_template|TemplateResponse)(?=\()/g;

/** The code in a file's markup, where a grammar has its language. */
export function embeddedIn(
	path: string,
	language: string,
	source: SourceLines,
): Embedded<MarkupDraft> | undefined {
	switch (language) {
		case 'vue':
			return under('tags', vueCode(source).embedded);
		case 'svelte':
			return under('tags', svelteCode(source).embedded);
		case 'astro':
			return under('tags', astroCode(source).embedded);
		case 'razor':
			return under('razor', razorTemplate(path, source));
		case 'php':
			return path.endsWith('.blade.php') ? under('blade', bladeTemplate(source)) : undefined;
		case 'template':
			return under('rails', rubyTemplate(path, source));
		default:
			return undefined;
	}
}

/** A template whose expressions are a language of its own. */
export function readTemplate(path: string, source: SourceLines): MarkupDraft | undefined {
	if (!JINJA.test(path) && !/(tmpl|gohtml)$/.test(path)) return undefined;
	return isGoTemplate(path, source.text)
		? { goTemplate: readGoTemplate(source) }
		: { jinja: readJinja(source) };
}

/** What ordinary code renders, and what it gives to templates. */
export function readRendering(file: ParsedFile): MarkupDraft | undefined {
	const some = (uses: TermUse[]) => (uses.length > 0 ? uses : undefined);
	switch (file.language) {
		case 'javascript':
			return unlessEmpty({
				registrations: readRegistrations(file),
				nuxt: readNuxtConfig(file),
				unplugin: readUnpluginConfig(file),
			});
		case 'python': {
			// A string is found where it is written, so only constants need following.
			const rendered = /render|emplate/.test(file.text) ? argumentsTo(file, PYTHON_RENDER, /[A-Z]{2}/) : [];
			return unlessEmpty({
				fileNames: some([...fileNamesIn(file), ...rendered]),
				django: readDjango(file),
				flask: readFlask(file),
			});
		}
		case 'php':
			return unlessEmpty({ fileNames: some(fileNamesIn(file)), laravel: readLaravel(file) });
		case 'ruby':
			return unlessEmpty({ rails: readRails(file) });
		case 'go':
			return unlessEmpty({ goCode: readGoCode(file) });
		case 'csharp':
			return unlessEmpty({ aspNet: readAspNet(file) });
		default:
			return undefined;
	}
}

function under<Key extends keyof MarkupDraft>(
	key: Key,
	embedded: Embedded<MarkupDraft[Key]> | undefined,
): Embedded<MarkupDraft> | undefined {
	return embedded && { ...embedded, read: (file, out) => ({ [key]: embedded.read(file, out) }) };
}
