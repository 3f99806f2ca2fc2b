import { annotationNamed } from '../../code/annotations';
import { classesOf, type Member, type WrittenClass } from '../../code/classes';
import { stringOf } from '../../code/literals';
import { dottedName } from '../../code/meaning';
import { ownerAt } from '../../code/parsed-file';
import { applicationFilters, stepsOf } from '../application-filters';
import type { Framework, RouteReader } from '../route-reader';
import type { OpenRoute, Path, RoutePlace, Router } from '../routing';
import { addAction, guardsOn, orNone } from './controllers';

const VERB = /^Http(Get|Post|Put|Patch|Delete|Head|Options)$/;
export const GUARD =
	/Authorize|AllowAnonymous|AntiForgery|Permission|^Require|RateLimiting|^(Service|Type)Filter$/;

export const aspNetControllers: Framework = {
	name: 'ASP.NET',
	languages: ['csharp'],
	mayBeIn: ({ text }) => text.includes('Controller'),
	read(reader) {
		for (const controller of classesOf(reader.file)) {
			const base = controller.node.find('base_list')?.firstPart?.text.replace(/[<(][^]*/, '');
			const isController =
				/Controller/.test(base ?? '') || annotationNamed(controller.annotations, /^(ApiController|Route)$/);
			if (!isController) continue;
			const owner = ownerAt(reader.file, controller.line);
			const templates = controller.annotations.filter(({ name }) => /^Route(Prefix)?$/.test(name));
			for (const [index, template] of orNone(templates).entries()) {
				// The first goes by the class's name, so that the classes below it inherit from it.
				const id =
					index === 0
						? (reader.file.outline.symbols[owner]?.name ?? controller.name)
						: `${controller.name}@${index}`;
				const child = reader.create(
					id,
					'ASP.NET',
					reader.path(template?.values[0]),
					guardsOn(controller, GUARD),
				);
				const parent = { name: { meaning: dottedName(base ?? ''), owner } };
				if (base) reader.mount({ parent, child, path: [], at: 0, replaces: template && 'parent' });
				for (const method of controller.methods) readAction(reader, child, controller, method);
			}
		}
	},
};

export function finishAspNetRoute(own: OpenRoute, at: RoutePlace): OpenRoute[] {
	const { draft } = at;
	const route = { ...own, guards: [...stepsOf(applicationFilters('ASP.NET', at)), ...own.guards] };
	const [controller = '', action = ''] = draft.form?.split(' ') ?? [];
	if (draft.form === undefined) return [route];
	// With no template anywhere, the usual convention holds.
	const template = route.path === '/' && draft.path.length === 0 ? '/[controller]/[action]' : route.path;
	return [
		{ ...route, path: template.replace(/\[controller\]/gi, controller).replace(/\[action\]/gi, action) },
	];
}

function readAction(reader: RouteReader, router: Router, controller: WrittenClass, method: Member): void {
	const { annotations, node } = method;
	const verbs = annotations.filter(({ name }) => VERB.test(name));
	const templates = annotations.filter(({ name }) => name === 'Route');
	const isPlainAction =
		node.findAll('modifier').some(({ text }) => text === 'public') &&
		/ActionResult|ViewResult/.test(node.get('returns')?.text ?? '') &&
		!annotationNamed(annotations, /^NonAction$/);
	if (verbs.length + templates.length === 0 && !isPlainAction) return;
	const action =
		stringOf(annotationNamed(annotations, /^ActionName$/)?.values[0]) ?? method.name.replace(/Async$/, '');
	for (const verb of orNone(verbs)) {
		for (const mapping of verb?.values[0] || templates.length === 0 ? [verb] : templates) {
			const [first, ...rest]: Path = reader.path(mapping?.values[0]);
			addAction(reader, [controller, method], mapping, {
				router,
				methods: [verb ? verb.name.slice('Http'.length).toUpperCase() : 'ANY'],
				path:
					first === undefined ? [] : [typeof first === 'string' ? first.replace(/^~/, '') : first, ...rest],
				isAbsolute: typeof first === 'string' && /^~?\//.test(first),
				guards: guardsOn(method, GUARD),
				form: `${controller.name.replace(/Controller$/, '')} ${action}`,
			});
		}
	}
}
