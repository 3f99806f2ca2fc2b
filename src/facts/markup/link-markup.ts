import type { LinkedCode } from '../details/linked-code';
import type { OutlinedFile, Sources } from '../languages/language';
import type { Program } from '../link/program';
import { AutoImports } from './components/auto-imports';
import { linkComponents } from './components/link-components';
import { nuxtRules } from './components/nuxt';
import { unpluginRules } from './components/unplugin';
import { Links } from './links';
import type { MarkupDraft } from './read-markup';
import { linkAspNet } from './templates/asp-net';
import { linkDjango } from './templates/django';
import { linkFlask } from './templates/flask';
import { linkGoTemplates } from './templates/go';
import { linkJinja } from './templates/jinja';
import { linkLaravel } from './templates/laravel';
import { linkRails } from './templates/link-rails';
import { completeRazor } from './templates/razor-namespaces';
import { TemplateNames } from './templates/template-names';

/** Joins templates and components to the code around them. */
export class MarkupLinker {
	private readonly autoImports: AutoImports;

	/** `drafts` is by path. */
	constructor(
		private readonly drafts: ReadonlyMap<string, MarkupDraft>,
		outlined: OutlinedFile[],
		private readonly sources: Pick<Sources, 'paths' | 'read'>,
		private readonly pace: () => Promise<void>,
	) {
		const { paths } = sources;
		const ofPlugins = [...this.all('unplugin')].map(([path, config]) => unpluginRules(path, config, paths));
		this.autoImports = new AutoImports([...nuxtRules(this.all('nuxt'), paths), ...ofPlugins], outlined);
	}

	/** Before linking: adds to the outlines what a framework imports for its files. */
	async complete(outlined: OutlinedFile[]): Promise<void> {
		const outlines = new Map(outlined.map(({ path, outline }) => [path, outline]));
		const razor = await completeRazor(this.all('razor'), outlines, this.sources, this.pace);
		for (const file of outlined) {
			file.outline = razor.get(file.path) ?? this.autoImports.complete(file);
			await this.pace();
		}
	}

	/** After linking, routes included: adds to the files' imports, calls and references. */
	async link(code: LinkedCode, program: Program): Promise<void> {
		const links = new Links(code, this.pace);
		const [names, jinja] = [new TemplateNames(code.files.values()), this.all('jinja')];
		await linkJinja(jinja, names, links);
		for (const [path, uses] of jinja.size > 0 ? this.all('fileNames') : []) {
			for (const use of uses.flatMap((one) => links.named(path, one) ?? []))
				if (use.name.includes('.')) links.render(path, use, names.find(use.name, path));
			await this.pace();
		}
		await linkDjango(this.all('django'), jinja, names, links);
		await linkFlask(this.all('flask'), jinja, links);
		await linkRails(this.all('rails'), links);
		await linkGoTemplates(this.all('goTemplate'), this.all('goCode'), names, links);
		await linkLaravel(this.all('laravel'), this.all('blade'), links);
		await linkAspNet(this.all('aspNet'), this.all('razor'), this.sources.paths, links);
		const components = { tags: this.all('tags'), registrations: this.all('registrations') };
		await linkComponents(components, program, this.autoImports, links);
		links.finish();
	}

	private all<Key extends keyof MarkupDraft>(key: Key): Map<string, NonNullable<MarkupDraft[Key]>> {
		const parts = new Map<string, NonNullable<MarkupDraft[Key]>>();
		for (const [path, { [key]: part }] of this.drafts) if (part) parts.set(path, part);
		return parts;
	}
}
