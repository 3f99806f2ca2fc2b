// Writes dist/api.d.ts: the API's types in one file that needs no other package.
import { rmSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { rollup } from 'rollup';
import { dts } from 'rollup-plugin-dts';
import ts from 'typescript';

const root = join(import.meta.dirname, '..');
const outDir = join(root, 'dist/declarations');

// Given the source, the plugin would type-check all of it again, which takes several times as long.
const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
const emit = {
	noEmit: false,
	noCheck: true,
	declaration: true,
	emitDeclarationOnly: true,
	rootDir: root,
	outDir,
};
ts.createProgram([join(root, 'src/api/index.ts')], { ...options, ...emit }).emit();

const bundle = await rollup({
	input: join(outDir, 'src/api/index.d.ts'),
	external: (id) => !id.startsWith('.') && !isAbsolute(id),
	treeshake: { moduleSideEffects: false },
	plugins: [dts()],
	logLevel: 'silent',
});
const { output } = await bundle.write({ file: join(root, 'dist/api.d.ts') });
rmSync(outDir, { recursive: true });

// The package has no dependencies, so an imported type would be `any` for its users.
const { imports } = output[0];
if (imports.length > 0)
	throw new Error(`The API's types must not need another package: ${imports.join(', ')}`);
