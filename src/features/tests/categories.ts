import type { Facts } from '../../facts/facts';
import type { Category } from '../../wiki/test-results';

const UNFOUND =
	/No module named '?([\w.]+)|Cannot find (?:module|package) ['"]([^'"\n]+)|Failed to (?:resolve import|load url) "?([^"\s]+)|unresolved import `([\w:]+)|(?:undeclared|unlinked) crate (?:or module )?`(\w+)|cannot load such file -- (\S+)/;

/** The first that fits. What fits none went wrong in the code under test, which counts as an assertion. */
const FAILURES: [Category, RegExp][] = [
	[
		'broken import',
		/cannot import name|does not provide an export|attempted relative import|import cycle|circular import|is not in (GOROOT|std)/,
	],
	[
		'missing dependency',
		/command not found|: not found$|is not recognized as an|no matching package|failed to (select a version|get `)|no required module provides|missing go\.sum entry|can't find crate|ClassNotFoundException|Could not load file or assembly|\b(CS0246|NU1101)\b/m,
	],
	[
		'obsolete',
		/is not a (function|constructor)|(module|type object) '[\w.]+' has no attribute|(?<!NoneType)' object has no attribute|unexpected keyword argument|required positional argument|\bE0(061|412|425|599|609)\b|\bundefined: \w|\b(CS1061|CS0117|NoSuchMethodError)\b|fixture '\w+' not found|obsolete snapshot|No test suite found|must contain at least one test/,
	],
	[
		'environment',
		/\bE(CONN\w+|NOTFOUND|AI_AGAIN|ACCES|PERM|ADDRINUSE|NOENT|NOSPC|TIMEDOUT)\b|connection ?refused|could not connect|cannot connect|permission denied|no such file|FileNotFound|environment variable|is not set|NotPresent|timed out|time limit|tests were planned|ends before its plan|report is cut off|docker daemon|KeyError: '[A-Z]+_[A-Z_]+'/i,
	],
];

const SKIPS: [Category, RegExp][] = [
	[
		'unreachable',
		/unreachable|not reachable|(cannot|could not|can't|unable to) (reach|connect)|offline|is down|not running|(previous|earlier) (test|step)|depends on test/i,
	],
	[
		'missing data',
		/\b(data(sets?)?|fixtures?|samples?|corpus|snapshots?|seeds?)\b|\.(csv|json|txt|db|sqlite|parquet|zip|xml)\b|empty parameter set/i,
	],
	[
		'environment',
		/\b(windows|linux|macos|darwin|unix|posix|platform|gpu|cuda|docker|network|internet|root|ci|env|environment|version|database|server|credentials?|installed|available|unavailable|requires?|needs?)\b|could not import|not set|only on|python ?[<>\d]/i,
	],
];

export function failureCategory(message: string, isWhole: boolean, facts: Facts): Category {
	// An assertion may quote any words at all.
	if (/^(AssertionError|assert |The test binary stopped|panicked at .*\nassertion)/.test(message))
		return 'assertion';
	const unfound = UNFOUND.exec(message)?.slice(1).find(Boolean);
	if (unfound) return isOwn(unfound, facts) ? 'broken import' : 'missing dependency';
	return FAILURES.find(([, sign]) => sign.test(message))?.[0] ?? (isWhole ? 'broken import' : 'assertion');
}

/** Whether an import names something of the repository's own. Absolute paths have been made relative by now. */
function isOwn(specifier: string, { files, project }: Facts): boolean {
	if (/^([.~#…/]|@\/|(crate|super|self)::)/.test(specifier)) return true;
	const [first = ''] = specifier.split(/[./:]/);
	const isNamed = project.manifests.some(
		({ name }) => name?.replaceAll('-', '_') === first || name === specifier,
	);
	if (isNamed || project.dependencies.some(({ name, manifests }) => name === first && manifests.length > 0))
		return isNamed;
	return files.some(
		({ path }) => path.replace(/^src\//, '').split(/[./]/)[0] === first || path.startsWith(`${first}/`),
	);
}

export interface SkipSigns {
	reason: string;
	/** The source marks it as always skipped. */
	isMarked: boolean;
	/** The source skips it on a condition. */
	isConditional: boolean;
	/** Its suite failed before it could start, or another test in its file is marked as the only one. */
	isCutOff: boolean;
}

export function skipCategory({ reason, isMarked, isConditional, isCutOff }: SkipSigns): Category {
	const said = SKIPS.find(([, sign]) => sign.test(reason.replace(/^\S+:\d+: /, '')))?.[0];
	if (said) return said;
	if (isConditional) return 'environment';
	return isCutOff && !isMarked ? 'unreachable' : 'explicit';
}
