import { folderOf, foldersAbove, pathFrom } from '../folders';
import type { Language, Located, Locator, Sources } from '../language';
import { words } from '../words';

const SPACE = 'ruby';

const STANDARD_LIBRARY = new Set(
	words(`English abbrev base64 benchmark bigdecimal cgi coverage csv date delegate digest drb erb etc fcntl fiber fiddle
	fileutils find forwardable getoptlong io ipaddr irb json logger monitor mutex_m net nkf objspace observer
	open-uri open3 openssl optparse ostruct pathname pp prettyprint pstore psych pty rbconfig rdoc readline resolv
	ripper rubygems securerandom set shellwords singleton socket stringio strscan syslog tempfile thread time
	timeout tmpdir tsort un uri weakref yaml zlib`),
);

export const ruby: Language = {
	locator: rubyLocator,
	exposes: 'exports',
	// For constants, which are found in the types around the code and in their ancestors.
	implicitThis: true,
	library: {
		commonMethods: new Set(
			words(`any? call class clear close count delete dup each each_key each_pair each_value empty? fetch find first hash
			include? inspect is_a? join key? keys last length map match merge merge! name new nil? pop push read reject
			respond_to? select send shift size sort split strip to_a to_h to_i to_json to_s uniq values write`),
		),
		methods: {
			element: ['first', 'last', 'find', 'detect', 'pop', 'shift', 'sample', 'fetch', 'min_by', 'max_by'],
			same: ['select', 'filter', 'reject', 'sort', 'sort_by', 'uniq', 'compact', 'reverse', 'to_a'],
			mapped: ['map', 'collect', 'filter_map'],
		},
	},
};

/** All Ruby files share their constants, so a file needs no `require` to use another's, as under an autoloader. */
function rubyLocator({ paths, files }: Sources): Locator {
	const fileAt = (stem: string) => [`${stem}.rb`, stem].find((path) => paths.has(path));
	const folders = new Set(files.flatMap(({ path }) => foldersAbove(path)));
	// Bundler puts each gem's `lib` on the load path, and a gem's tests are never there for others.
	const libraries = [...folders].filter(
		(folder) => /(^|\/)lib$/.test(folder) && !/(^|\/)(lib|test|spec)\//.test(folder),
	);

	function onLoadPath(specifier: string, from: string): Located {
		const [top = ''] = specifier.replace(/\.(rb|so)$/, '').split('/');
		const builtIn = STANDARD_LIBRARY.has(top);
		const near = foldersAbove(from).flatMap((folder) =>
			['lib', 'test', 'spec'].map((name) => pathFrom(folder, name)),
		);
		for (const root of [...near, ...libraries, ...(builtIn ? [] : ['', 'app'])]) {
			const path = folders.has(root) ? fileAt(pathFrom(root, specifier)) : undefined;
			if (path !== undefined && path !== from) return { path };
		}
		return /^[./]/.test(specifier) ? {} : { package: top, builtIn };
	}

	return {
		spaceOf: () => SPACE,
		locate({ specifier, form }, { path: from }) {
			if (form === 'root' || form === 'constant') return { space: SPACE, name: specifier };
			const isRelative = form === 'relative' || specifier.startsWith('.');
			const path = isRelative ? fileAt(pathFrom(folderOf(from), specifier)) : undefined;
			return path !== undefined || form === 'relative' ? { path } : onLoadPath(specifier, from);
		},
	};
}
