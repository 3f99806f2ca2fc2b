/** Every programming language that counts as source, parsed or not, with its extensions. */
const EXTENSIONS = {
	typescript: 'ts tsx mts cts',
	javascript: 'js jsx mjs cjs',
	vue: 'vue',
	svelte: 'svelte',
	python: 'py pyi pyw ipynb',
	go: 'go',
	rust: 'rs',
	java: 'java',
	kotlin: 'kt kts',
	csharp: 'cs',
	c: 'c h',
	cpp: 'cc cpp cxx c++ hh hpp hxx h++ ipp tpp inl ino cu cuh',
	ruby: 'rb rake ru',
	php: 'php phtml',
	swift: 'swift',
	dart: 'dart',
	ada: 'adb ads',
	assembly: 's asm',
	astro: 'astro',
	batch: 'bat cmd',
	clojure: 'clj cljs cljc',
	cobol: 'cob cbl',
	coffeescript: 'coffee',
	crystal: 'cr',
	cython: 'pyx pxd',
	elixir: 'ex exs',
	elm: 'elm',
	erlang: 'erl hrl',
	fortran: 'f f77 f90 f95 f03',
	fsharp: 'fs fsi fsx',
	gdscript: 'gd',
	gleam: 'gleam',
	graphql: 'graphql gql graphqls',
	groovy: 'groovy',
	haskell: 'hs lhs',
	haxe: 'hx',
	julia: 'jl',
	lisp: 'lisp el scm rkt',
	lua: 'lua luau',
	nim: 'nim',
	nix: 'nix',
	'objective-c': 'm mm',
	ocaml: 'ml mli',
	pascal: 'pas',
	perl: 'pl pm',
	powershell: 'ps1 psm1',
	prisma: 'prisma',
	protobuf: 'proto',
	purescript: 'purs',
	r: 'r',
	razor: 'razor cshtml',
	scala: 'scala sc',
	shader: 'glsl hlsl wgsl vert frag metal',
	shell: 'sh bash zsh ksh fish',
	solidity: 'sol',
	sql: 'sql',
	tcl: 'tcl',
	template:
		'ejs erb hbs handlebars mustache liquid jinja jinja2 j2 njk pug haml slim twig tmpl gotmpl gohtml jbuilder',
	terraform: 'tf',
	verilog: 'v sv',
	vhdl: 'vhd vhdl',
	vim: 'vim',
	'visual-basic': 'vb',
	zig: 'zig',
};

export type SourceLanguage = keyof typeof EXTENSIONS;

/** HTML or text elsewhere is as often documentation or a build's output. */
const TEMPLATE =
	/(^|\/)(templates|views)\/.*\.(html?|txt|builder)$|(^|\/)(template|tmpl|jinja2)\/.*\.html$|\.(component|tmpl)\.html$/;

const INTERPRETERS: [RegExp, string][] = [
	[/\b(ts-node|tsx|deno)\b/, 'typescript'],
	[/\b(node|nodejs|bun)\b/, 'javascript'],
	[/\b(python|pypy)[\d.]*\b|\buv run\b/, 'python'],
	[/\bruby\b/, 'ruby'],
	[/\bphp\b/, 'php'],
	[/\bperl\b/, 'perl'],
	[/\blua/, 'lua'],
	[/\b(ba|z|k|da|fi)?sh\b/, 'shell'],
];

const BY_EXTENSION = byExtension(EXTENSIONS);

/** Inverts a table whose values are lists of extensions. */
export function byExtension(table: Record<string, string>): Map<string, string> {
	return new Map(Object.entries(table).flatMap(([key, list]) => list.split(' ').map((one) => [one, key])));
}

/** In lower case, without the dot. A dot-file has none. */
export function extensionOf(path: string): string {
	return /[^/]\.([^./]+)$/.exec(path)?.[1]?.toLowerCase() ?? '';
}

export function languageOfPath(path: string): string | undefined {
	return TEMPLATE.test(path) ? 'template' : BY_EXTENSION.get(extensionOf(path));
}

export function languageOfShebang(text: string): string | undefined {
	const shebang = /^#!.{0,200}/.exec(text)?.[0] ?? '';
	return INTERPRETERS.find(([interpreter]) => interpreter.test(shebang))?.[1];
}
