import { join } from 'node:path';
import { count } from './figures.mjs';
import { importTypeScript } from './import-typescript.mjs';
import { installed, npmPackage } from './programs.mjs';
import { DJANGO } from './speed.mjs';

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
		const { imports, calls } = await accuracyOf(join(await npmPackage(name, version), 'src'));
		rows.push(
			row(`${name} ${version}`, 'imports', imports),
			row(`${name} ${version}`, 'calls', calls, 98, 90),
		);
	}
	const python = await agreementWithAst(installed(DJANGO.path, DJANGO.name));
	rows.push(...Object.entries(python).map(([kind, found]) => row(DJANGO.name, kind, found)));
	return { title: 'Accuracy: precision / recall, in per cent', rows };
}

function row(source, kind, { total, precision, recall }, leastPrecision = 99, leastRecall = 99) {
	return {
		measure: `${source}, ${count(total)} ${kind}`,
		figure: `${precision.toFixed(1)} / ${recall.toFixed(1)}`,
		target: `at least ${leastPrecision} / ${leastRecall}`,
		isMet: precision >= leastPrecision && recall >= leastRecall,
	};
}
