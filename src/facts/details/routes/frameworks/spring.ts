import { annotationNamed } from '../../code/annotations';
import { lastName, type Call } from '../../code/calls';
import { classesOf } from '../../code/classes';
import { itemsOf } from '../../code/literals';
import type { Framework } from '../route-reader';
import { addAction, guardsOn, orNone } from './controllers';

const MAPPING = /^(Get|Post|Put|Patch|Delete|Request)Mapping$/;
const GUARD = /Authorize|Secured|RolesAllowed|PermitAll|DenyAll|^Requires|Permission|RateLimit/;

export const spring: Framework = {
	name: 'Spring',
	languages: ['java', 'kotlin'],
	mayBeIn: ({ text }) => text.includes('Mapping') && text.includes('springframework'),
	read(reader) {
		for (const controller of classesOf(reader.file)) {
			// A client declares the routes that it calls in the same words.
			if (annotationNamed(controller.annotations, /Client$/)) continue;
			for (const [index, prefix] of pathsOf(annotationNamed(controller.annotations, MAPPING)).entries()) {
				const router = reader.create(
					`${controller.name}@${index}`,
					'Spring',
					reader.path(prefix),
					guardsOn(controller, GUARD),
				);
				for (const method of controller.methods) {
					const mapping = annotationNamed(method.annotations, MAPPING);
					if (!mapping) continue;
					const route = { router, methods: methodsOf(mapping), guards: guardsOn(method, GUARD) };
					for (const path of pathsOf(mapping))
						addAction(reader, [controller, method], mapping, { ...route, path: reader.path(path) });
				}
			}
		}
	},
};

function pathsOf(mapping: Call | undefined) {
	const given = mapping?.named.get('value') ?? mapping?.named.get('path');
	return orNone(given ? itemsOf(given) : (mapping?.values.flatMap(itemsOf) ?? []));
}

function methodsOf({ name, named }: Call): string[] {
	if (name !== 'RequestMapping') return [name.replace('Mapping', '').toUpperCase()];
	return orNone(itemsOf(named.get('method'))).map((method) => (method ? lastName(method.text) : 'ANY'));
}
