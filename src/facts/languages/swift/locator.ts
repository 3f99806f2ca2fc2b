import { addTo } from '../../../base/collections';
import { isTestFile } from '../../files/test-files';
import { isType, type Outline } from '../../outline/outline';
import { folderOf, foldersAbove, nearestFolder, pathFrom } from '../folders';
import type { Language, Locator, OutlinedFile, Sources } from '../language';
import { TARGET } from './targets';

const SPACE = '(swift)';
const BUILT_IN =
	/^(Swift|_\w+|Foundation\w*|Dispatch|Darwin|Glibc|Musl|WinSDK|ObjectiveC|os|OSLog|XCTest|Testing|PackageDescription|Observation|Synchronization|Combine|SwiftUI|SwiftData|Security|Network|SystemConfiguration|Photos|AVFoundation|UserNotifications|UniformTypeIdentifiers|MobileCoreServices|Metal|QuartzCore|Core(Data|Foundation|Graphics|Image|Location|ML|Media|Motion|Services|Text|Video)|(UI|App|Watch|Web|Map|Store|Cloud|Health|Widget|Sprite|Scene|Crypto|AV)Kit|Cocoa|(App)?Intents|PhotosUI|Charts|NaturalLanguage|(Safari|Authentication)Services|Core(Haptics|Bluetooth|Audio|Spotlight|Transferable)|QuickLook|LinkPresentation|ImageIO|Accelerate|Contacts|Vision|LocalAuthentication|MessageUI|(Tip|PDF|Event|Game|Activity|Reality|AR|IO)Kit)$/;

export const swift: Language = {
	locator: swiftLocator,
	exposes: 'symbols',
	implicitThis: true,
	library: {
		wrappers: ['Optional'],
		holders: ['Result', 'Task', 'AnyPublisher'],
		methods: {
			element: ['get', 'removeFirst', 'removeLast', 'popLast', 'removeValue'],
			same: ['filter', 'sorted', 'reversed', 'prefix', 'dropFirst'],
			mapped: ['map', 'compactMap'],
		},
	},
};

/** Each module is a namespace, whose files all see each other. */
function swiftLocator(sources: Sources): Locator {
	const moduleOf = moduleFinder(sources);
	const declared = new Map<string, Set<string>>();
	const exported = new Map<string, Outline['imports']>();
	for (const { path, outline } of sources.files) {
		const module = moduleOf(path);
		const names = declared.get(module) ?? new Set();
		for (const symbol of outline.symbols)
			if (isType(symbol) && !symbol.meaning.isExtension) names.add(symbol.name);
		declared.set(module, names);
		for (const entry of outline.imports) {
			if (entry.form === 'exported') addTo(exported, module, { ...entry, isHidden: true });
		}
	}

	function complete({ path, outline }: OutlinedFile): Outline {
		const module = moduleOf(path);
		const seen = [module, ...outline.imports.map(({ specifier }) => specifier)];
		const imports = [...outline.imports, ...seen.flatMap((one) => exported.get(one) ?? [])];
		// An extension stands beside its type, and that of a type from outside above all modules.
		const extended = new Set(
			outline.symbols.flatMap(({ name, meaning }) => (meaning.isExtension ? outermost(name) : [])),
		);
		const homeOf = (type: string) =>
			extended.has(type)
				? [module, ...imports.map(({ specifier }) => specifier)].find((one) => declared.get(one)?.has(type))
				: module;
		const symbols = outline.symbols.map((symbol) => ({
			...symbol,
			meaning: { ...symbol.meaning, namespace: homeOf(outermost(symbol.name)) },
		}));
		return { ...outline, namespace: module, imports, symbols };
	}

	return {
		spaceOf: () => SPACE,
		complete,
		locate({ specifier, form }) {
			const module = outermost(specifier);
			if (form === TARGET) return undefined;
			return declared.has(module)
				? { space: SPACE, name: module }
				: { package: module, builtIn: BUILT_IN.test(module) };
		},
	};
}

/** By a target's `path`, by `Sources/Name`, or else by the nearest Xcode project. */
function moduleFinder({ name, paths, files }: Sources): (path: string) => string {
	const targets = new Map<string, string>();
	const projects = new Map<string, string>();
	for (const { path, outline } of files) {
		for (const { specifier, names, form } of outline.imports) {
			if (form === TARGET) targets.set(pathFrom(folderOf(path), names[0] ?? ''), specifier);
		}
	}
	for (const path of paths) {
		const [, project] = /([^/]+)\.xcodeproj\/project\.pbxproj$/.exec(path) ?? [];
		if (project) projects.set(folderOf(folderOf(path)), project);
	}
	const findIn = (path: string): string => {
		if (/(^|\/)Package(@[^/]*)?\.swift$/.test(path)) return path;
		for (const folder of foldersAbove(path)) {
			const [, root, conventional] = /^(.*?)\/?\b(?:Sources|Tests|Plugins)\/([^/]+)$/.exec(folder) ?? [];
			const isPackage =
				root !== undefined && !targets.has(folderOf(folder)) && paths.has(pathFrom(root, 'Package.swift'));
			const target = targets.get(folder) ?? (isPackage ? conventional : undefined);
			if (target) return target;
		}
		const project = projects.get(nearestFolder(path, projects)) ?? name;
		return isTestFile(path) ? `${project}Tests` : project;
	};
	return (path) => findIn(path).replace(/\W/g, '_');
}

function outermost(name: string): string {
	return name.split('.', 1)[0] ?? '';
}
