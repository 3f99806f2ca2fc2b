/** A monorepo of so many files, with a hub that all of them import and one very long file. */
export function largeSource(packages: number, filesInEach: number): Record<string, string> {
	const step = (name: string, index: number) =>
		`/** Step ${index} of ${name}. */\nexport function ${name}Step${index}(input: number[]): number {\n\tconst doubled = input.map((value) => value * ${index + 2});\n\treturn record(doubled.reduce((total, value) => total + value, 0));\n}\n`;
	const steps = (name: string, count: number) =>
		Array.from({ length: count }, (_, index) => step(name, index)).join('\n');
	const files = {
		'README.md': `# Large\n\n${'It has many packages that do much the same. '.repeat(400)}`,
		'core/record.ts': `export function record(value: number): number {\n\treturn value;\n}\n\n${steps('core', 150).replace(/^\/\*\*.*\n/gm, '')}`,
	};
	for (let index = 0; index < packages * filesInEach; index++) {
		const path = `packages/service-number-${index % packages}/worker${index}.ts`;
		files[path] = `import { record } from '../../core/record';\n\n${steps(`worker${index}`, 3)}`;
	}
	return files;
}
