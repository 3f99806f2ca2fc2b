import { join } from 'node:path';
import { count } from './figures.mjs';
import { importTypeScript } from './import-typescript.mjs';
import { installed, npmPackage } from './programs.mjs';
import { DJANGO, GO } from './speed.mjs';

/** Each ships its TypeScript in `src/`. */
const PACKAGES = {
	rxjs: '7.8.2',
	zod: '3.25.76',
	mobx: '6.16.1',
	immer: '10.2.0',
	'@tanstack/query-core': '5.108.9',
	'@trpc/server': '11.25.2',
};

export async function accuracy() {
	const { accuracyOf } = await importTypeScript('test/facts/accuracy-of.ts');
	const { agreementWithAst } = await importTypeScript('test/facts/python/agreement.ts');
	const rows = [];
	for (const [name, version] of Object.entries(PACKAGES)) {
		const { imports, calls, references, implementations } = await accuracyOf(
			join(await npmPackage(name, version), 'src'),
		);
		rows.push(
			row(`${name} ${version}`, 'imports', imports),
			row(`${name} ${version}`, 'calls', calls, 99, 90),
			...Object.entries({ references, implementations }).flatMap(([kind, found]) =>
				found.total > 0 ? figure(`${name} ${version}`, kind, found) : [],
			),
		);
	}
	const python = await agreementWithAst(installed(DJANGO.path, DJANGO.name));
	rows.push(...Object.entries(python).map(([kind, found]) => row(DJANGO.name, kind, found)));
	const { agreementWithGo } = await importTypeScript('test/bench/go-implementations.ts');
	for (const name of ['net', 'go'])
		rows.push(
			figure(
				`Go's ${name}/…`,
				'implementations',
				await agreementWithGo(join(installed(GO.path, GO.name), name), name),
			),
		);
	return { title: 'Accuracy: precision / recall, in per cent', rows };
}

function figure(source, kind, { total, precision, recall }) {
	return {
		measure: `${source}, ${count(total)} ${kind}`,
		figure: `${precision.toFixed(1)} / ${recall.toFixed(1)}`,
	};
}

function row(source, kind, found, leastPrecision = 99, leastRecall = 99) {
	const { precision, recall } = found;
	return {
		...figure(source, kind, found),
		target: `at least ${leastPrecision} / ${leastRecall}`,
		isMet: precision >= leastPrecision && recall >= leastRecall,
	};
}
