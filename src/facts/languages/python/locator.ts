import { addTo, findMap } from '../../../base/collections';
import { memoize } from '../../../base/memoize';
import { nameOf } from '../../../base/vault-path';
import { folderOf, foldersAbove, pathFrom } from '../folders';
import type { Language, Located, Locator, Sources } from '../language';
import { words } from '../words';
import { Workspace } from './workspace';

const PACKAGE_FILE = /(^|\/)__init__\.pyi?$/;
const ENDINGS = ['/__init__.py', '.py', '/__init__.pyi', '.pyi', '.pyx'];

/** The top-level modules of Python's own library. The last are of older versions, which code still imports as a fallback. */
const STANDARD_LIBRARY = new Set(
	words(`__future__ __main__ _thread abc aifc annotationlib antigravity argparse array ast asynchat asyncio
	asyncore atexit audioop base64 bdb binascii bisect builtins bz2 cProfile calendar cgi cgitb chunk cmath
	cmd code codecs codeop collections colorsys compileall compression concurrent configparser contextlib
	contextvars copy copyreg crypt csv ctypes curses dataclasses datetime dbm decimal difflib dis distutils
	doctest email encodings ensurepip enum errno faulthandler fcntl filecmp fileinput fnmatch fractions
	ftplib functools gc genericpath getopt getpass gettext glob graphlib grp gzip hashlib heapq hmac html
	http idlelib imaplib imghdr imp importlib inspect io ipaddress itertools json keyword lib2to3 linecache
	locale logging lzma mailbox mailcap marshal math mimetypes mmap modulefinder msilib msvcrt
	multiprocessing netrc nis nntplib nt ntpath nturl2path numbers opcode operator optparse os ossaudiodev
	pathlib pdb pickle pickletools pipes pkgutil platform plistlib poplib posix posixpath pprint profile
	pstats pty pwd py_compile pyclbr pydoc pydoc_data pyexpat queue quopri random re readline reprlib
	resource rlcompleter runpy sched secrets select selectors shelve shlex shutil signal site smtpd smtplib
	sndhdr socket socketserver spwd sqlite3 sre_compile sre_constants sre_parse ssl stat statistics string
	stringprep struct subprocess sunau symtable sys sysconfig syslog tabnanny tarfile telnetlib tempfile
	termios textwrap this threading time timeit tkinter token tokenize tomllib trace traceback tracemalloc
	tty turtle turtledemo types typing unicodedata unittest urllib uu uuid venv warnings wave weakref
	webbrowser winreg winsound wsgiref xdrlib xml xmlrpc zipapp zipfile zipimport zlib zoneinfo
	BaseHTTPServer ConfigParser Cookie HTMLParser Queue SimpleHTTPServer SocketServer StringIO Tkinter UserDict
	UserList __builtin__ _dummy_thread _winreg cPickle cStringIO cookielib copy_reg dummy_thread
	dummy_threading htmlentitydefs httplib mimetools thread urllib2 urlparse xmlrpclib`),
);

export const python: Language = {
	locator: pythonLocator,
	exposes: 'everything',
	isInWildcard: (name, { wildcard }) => wildcard?.includes(name) ?? !name.startsWith('_'),
	library: {
		wrappers: ['Optional', 'Annotated', 'Final', 'ClassVar', 'Type', 'type', 'Mapped'],
		holders: ['Generator', 'AsyncGenerator'],
		commonMethods: new Set(
			words(`add append clear close copy count decode encode endswith extend format get group index insert items join keys
			lower match pop read remove replace reverse sort split startswith strip update upper values write`),
		),
		mapItems: 'keys',
		methods: {
			element: ['get', 'pop', 'popleft', 'setdefault'],
			same: ['copy'],
			values: ['values'],
			keys: ['keys'],
			entries: ['items'],
		},
	},
};

/** Finds modules as the interpreter would, with each folder that could be on its path. */
async function pythonLocator(sources: Sources): Promise<Locator> {
	const { name, paths, files } = sources;
	const workspace = await Workspace.read(sources);
	const folders = new Set(files.flatMap(({ path }) => foldersAbove(path)));
	const isPackage = (folder: string) =>
		['__init__.py', '__init__.pyi'].some((file) => paths.has(pathFrom(folder, file)));
	const fileAt = (stem: string) =>
		ENDINGS.map((ending) => (stem ? stem + ending : ending.slice(1))).find((path) => paths.has(path));
	/** A folder with no `__init__.py` is a namespace package. */
	const moduleAt = (stem: string) => fileAt(stem) ?? (folders.has(stem) ? stem : undefined);

	const ownName = name.replace(/^.*--/, '').replaceAll('-', '_');
	const topOf = (specifier: string) => specifier.split('.', 1)[0] ?? '';
	const imported = new Set(
		files.flatMap(({ outline }) => outline.imports.map(({ specifier }) => topOf(specifier))),
	);
	const rootIsPackage =
		imported.has(ownName) &&
		!fileAt(ownName) &&
		!folders.has(`src/${ownName}`) &&
		(isPackage('') || !folders.has(ownName));

	/** It has no `__init__.py`, but projects share it and import through it, so what it holds is not top-level. */
	const isSharedNamespace = memoize((folder) => {
		const top = topOf(workspace.packageNameOf(folder) ?? '');
		return top !== '' && imported.has(top) && workspace.isShared(top);
	});

	/** For each top-level package, the folders that hold one of that name. */
	const homes = new Map<string, string[]>();
	for (const folder of folders) {
		if (!folder || !isPackage(folder) || foldersAbove(folder).some((above) => above && isPackage(above)))
			continue;
		if (!isSharedNamespace(folderOf(folder))) addTo(homes, nameOf(folder), folderOf(folder));
	}

	function absolute(specifier: string, from: string): Located {
		const [top = '', ...rest] = specifier.split('.');
		const stem = specifier.replaceAll('.', '/');
		if (top === ownName && rootIsPackage) {
			const path = moduleAt(rest.join('/'));
			if (path !== undefined) return { path };
		}
		const near = foldersAbove(from)
			.filter((folder) => !isPackage(folder) && !isSharedNamespace(folder))
			.flatMap((folder) => [folder, pathFrom(folder, 'src'), pathFrom(folder, 'lib')])
			.filter((folder) => folders.has(folder) && !isPackage(folder));
		const builtIn = STANDARD_LIBRARY.has(top);
		// A stray `__init__.py` in the root does not stop scripts there from importing their neighbours.
		const far = builtIn || (rootIsPackage && isPackage('')) ? [] : [...(homes.get(top) ?? []), '', 'src'];
		const inRoot = (root: string) => pathFrom(root, stem);
		const declared = builtIn ? [] : workspace.stemsOf(specifier, from);
		const stems = [...near.map(inRoot), ...declared, ...far.map(inRoot)];
		for (const find of builtIn ? [fileAt] : [fileAt, moduleAt]) {
			for (const candidate of stems) {
				const path = find(candidate);
				if (path !== undefined && (path !== from || PACKAGE_FILE.test(from))) return { path };
			}
		}
		const isOwn =
			(top === ownName && rootIsPackage && isPackage('')) ||
			near.some((root) => isPackage(pathFrom(root, top)));
		return isOwn ? {} : { package: top, builtIn };
	}

	return {
		locate({ specifier }, { path: from }) {
			const dots = /^\.*/.exec(specifier)?.[0].length ?? 0;
			if (dots === 0) return absolute(specifier, from);
			const relative = '../'.repeat(dots - 1) + specifier.slice(dots).replaceAll('.', '/');
			return { path: moduleAt(pathFrom(folderOf(from), relative)) };
		},
		submodule(path, member) {
			const folder = PACKAGE_FILE.test(path) ? folderOf(path) : path;
			if (!folders.has(folder)) return undefined;
			const others = paths.has(pathFrom(folder, '__init__.py')) ? [] : workspace.portionsOf(folder);
			const stems = [folder, ...others].map((portion) => pathFrom(portion, member));
			return findMap(stems, fileAt) ?? findMap(stems, moduleAt);
		},
	};
}
