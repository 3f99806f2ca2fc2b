import { isTestFile } from '../files/test-files';
import { folderOf } from '../languages/folders';

const SAMPLES =
	/(?:^|\/)(?:_*(?:(?:\w+[-_])?fixtures?|examples?|mocks|snapshots)_*|test[-_]?data|samples?|demos?|playgrounds?|templates?(?:-[^/]+)?|boilerplates?)\//i;
const VENDORED = /^(?:.*\/)?(?:_?vendor(?:ed)?|third[-_]?party|node_modules|Pods|\.yarn)\//i;
const SUPPORT =
	/(?:^|\/)(?:docs?|website|bench(?:es|marks?)?|fuzz|[\w.-]+[-_]tests?|buildSrc|build-logic|\.github|\.devcontainer)\//;
const BUILD_SCRIPT =
	/(?:^|\/)(?:setup\.py|noxfile\.py|build\.rs|Package\.swift|Rakefile|[gG](?:ulp|runt)file\.js)$|\.gradle\.kts$|^(?!.*\bsrc\/).*\.config\.[cm]?[jt]s$/;
/** Below this, folders are the parts of a package's name: `com/example/demo`. */
const JVM_PACKAGES = /(?:^|\/)(?:src\/\w+\/(?:java|kotlin|scala|groovy)|com|org)\/.*/;

/** Whose file it is: the product's, that of its tests, docs and tools, or that of a fixture or an example. */
export type Place = 'product' | 'support' | 'sample';

export class FileRoles {
	/** The folders that all the code is in. Their names tell nothing: Spring calls a new project `demo`. */
	private shared: string[];
	/** Those with the name of a vendored folder that hold source files, and so are the project's own. */
	private ownFolders: Set<string | undefined>;

	constructor(sources: string[]) {
		let shared = folderOf(sources[0] ?? '');
		for (const path of sources) while (shared && !path.startsWith(`${shared}/`)) shared = folderOf(shared);
		this.shared = shared.split('/');
		this.ownFolders = new Set([undefined, ...sources.map((path) => VENDORED.exec(path)?.[0])]);
	}

	private of(path: string): Place {
		const own = this.belowShared(path);
		const isVendored = !this.ownFolders.has(VENDORED.exec(path)?.[0]);
		if (isVendored || SAMPLES.test(own.replace(JVM_PACKAGES, '/'))) return 'sample';
		return isTestFile(own) || SUPPORT.test(own) ? 'support' : 'product';
	}

	ofSource(path: string): Place {
		const place = this.of(path);
		return place === 'product' && BUILD_SCRIPT.test(path) ? 'support' : place;
	}

	/** A manifest in a test folder is the tests' own. One further down is their input, unless projects go there. */
	ofManifest(path: string, nestsInTests = false): Place {
		const isBelowTests = isTestFile(`${folderOf(folderOf(this.belowShared(path)))}/`);
		return isBelowTests && !nestsInTests ? 'sample' : this.of(path);
	}

	private belowShared(path: string): string {
		const parts = path.split('/');
		return parts.slice(parts.findIndex((part, index) => part !== this.shared[index])).join('/');
	}
}
