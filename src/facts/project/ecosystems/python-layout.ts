import { at, entriesAt, textAt, textsAt } from '../syntax/data';
import { toml } from '../syntax/formats';
import { ini, linesOf } from '../syntax/ini';
import { callsOf, stringOf, stringsIn, tokensOf, valueOf } from '../syntax/script';

/** A folder that holds top-level modules or, with a `name`, the folder of that package. */
interface PackageFolder {
	name: string;
	folder: string;
}

export interface Layout {
	/** The distribution's name. */
	name?: string;
	/** From the manifest's folder. */
	folders: PackageFolder[];
}

/** Where each file says that the project's modules are. They throw a `FormatError` for a broken one. */
export const PYTHON_LAYOUTS = new Map<string, (text: string) => Layout>([
	['pyproject.toml', ofPyproject],
	['setup.cfg', ofIni],
	['pytest.ini', ofIni],
	['tox.ini', ofIni],
	['setup.py', ofSetupPy],
]);

const root = (folder: string): PackageFolder => ({ name: '', folder });

function ofPyproject(text: string): Layout {
	const data = toml(text);
	const tool = at(data, 'tool');
	const hatch = [at(tool, 'hatch', 'build'), at(tool, 'hatch', 'build', 'targets', 'wheel')];
	const roots = [
		...textsAt(tool, 'setuptools', 'packages', 'find', 'where'),
		...textsAt(tool, 'poetry', 'packages', 'from'),
		...textsAt(hatch, 'packages').map((folder) => `${folder}/..`),
		...textsAt(hatch, 'sources'),
		...textsAt(tool, 'pdm', 'build', 'package-dir'),
		...textsAt(tool, 'maturin', 'python-source'),
		...textsAt(tool, 'uv', 'build-backend', 'module-root'),
		...textsAt(tool, 'scikit-build', 'wheel', 'packages').map((folder) => `${folder}/..`),
		...textsAt(tool, 'pytest', 'ini_options', 'pythonpath'),
		...textsAt(tool, 'pytest', 'pythonpath'),
		...textsAt(tool, 'pyright', 'extraPaths'),
		...textsAt(tool, 'mypy', 'mypy_path').flatMap((paths) =>
			paths.replaceAll('$MYPY_CONFIG_FILE_DIR', '.').split(/[:,]/),
		),
	];
	return {
		name: textAt(data, 'project', 'name') ?? textAt(tool, 'poetry', 'name'),
		folders: [
			...roots.map(root),
			...entriesAt(tool, 'setuptools', 'package-dir').map(([name, folder]) => ({
				name,
				folder: textAt(folder) ?? '',
			})),
			...hatch
				.flatMap((table) => entriesAt(table, 'sources'))
				.map(([folder, name]) => ({ name: textAt(name)?.replaceAll('/', '.') ?? '', folder })),
		],
	};
}

function ofIni(text: string): Layout {
	const data = ini(text);
	const paths = ['pytest', 'tool:pytest'].flatMap(
		(section) => textAt(data, section, 'pythonpath')?.split(/\s+/) ?? [],
	);
	const mapped = linesOf(textAt(data, 'options', 'package_dir')).map((line) => {
		const [name = '', folder = ''] = line.split('=').map((part) => part.trim());
		return { name, folder };
	});
	return {
		name: textAt(data, 'metadata', 'name'),
		folders: [...mapped, ...[...textsAt(data, 'options.packages.find', 'where'), ...paths].map(root)],
	};
}

function ofSetupPy(text: string): Layout {
	const tokens = tokensOf(text, 'Python', '#');
	const call = callsOf(tokens, /^(\w+\.)*setup$/).at(-1) ?? [];
	const given = valueOf(call, 'package_dir');
	const items = (given?.kind === 'word' ? valueOf(tokens, given.text) : given)?.items ?? [];
	const folders = items.flatMap((colon, index) => {
		const [name, folder] = colon.text === ':' ? stringsIn(items.slice(index - 1, index + 2)) : [];
		return name === undefined || folder === undefined ? [] : { name, folder };
	});
	return { name: stringOf(call, 'name', tokens), folders };
}
