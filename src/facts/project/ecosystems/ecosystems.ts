import { cargo } from './cargo';
import { composer } from './composer';
import { deno } from './deno';
import type { Ecosystem } from './ecosystem';
import { go } from './go';
import { hex } from './hex';
import { jvm } from './jvm';
import { npm } from './npm';
import { nuget } from './nuget';
import { pub } from './pub';
import { python } from './python';
import { rubygems } from './rubygems';
import { swift } from './swift';

/** C and C++ have no one package manager: their libraries are known only from what is included. */
const system: Ecosystem = {
	name: 'system',
	languages: ['c', 'cpp'],
	manifests: [],
	validName: /^\w[\w.+-]*$/,
};

export const ECOSYSTEMS = [
	npm,
	deno,
	python,
	go,
	cargo,
	jvm,
	nuget,
	composer,
	rubygems,
	hex,
	pub,
	swift,
	system,
];
