import { normalizePath, type Plugin, type SettingDefinitionItem } from 'obsidian';
import { DEFAULT_FOLDER, DEFAULT_SERVICE, EFFORTS, LEVELS, SERVICES, folderError } from '../api/options';
import type { Choices, Effort, Level, LinkStyle, ServiceId } from '../api/types';
import { type Editor, editorPatternError, isEditor } from './editors';

export const MAX_CONCURRENCY = 16;

/** What data.json holds. The keys are permanent. Empty text and 0 stand for the default. */
export interface Settings {
	service: ServiceId;
	/** The key's name in Obsidian's secret storage, never the key. */
	apiKeySecret: string | null;
	baseUrl: string;
	model: string;
	fileModel: string;
	contextWindow: number;
	effort: Effort | '';
	workspaceId: string;
	/** `MODEL=IN/OUT`, with commas between several. */
	prices: string;
	/** For one run, in US dollars. */
	maxCost: number;
	maxTokens: number;
	economyMode: boolean;
	autoRefresh: boolean;
	/** US dollars that automatic refreshes may spend in a day. */
	dailyAllowance: number;
	concurrency: number;
	folder: string;
	/** Where quoted code is opened. */
	editor: Editor;
	/** An address with `{path}` and `{line}`, in place of `editor`. */
	editorPattern: string;
	technologyLevels: TechnologyLevel[];
	defaultLevel: Level;
	soundWhenWaiting: boolean;
	hostTokens: HostToken[];
	npmRegistry: string;
	pypiRegistry: string;
	proxy: string;
	/** The name of its `user:password` in secret storage. */
	proxySecret: string | null;
	noProxy: string;
	/** `keep` follows the vault, so that a style chosen on the command line stays. */
	links: LinkStyle | 'keep';
	publishing: boolean;
}

export interface HostToken {
	host: string;
	/** The token's name in secret storage. */
	secret: string | null;
}

export interface TechnologyLevel {
	technology: string;
	level: Level;
}

export type WikiPlugin = Plugin & { settings: Settings };

export type SettingGroup = SettingDefinitionItem<keyof Settings>;

export const LEVEL_NAMES: Record<Level, string> = {
	beginner: 'Beginner',
	intermediate: 'Intermediate',
	advanced: 'Advanced',
};

/** data.json may be missing, edited by hand, or from another version. */
export function readSettings(data: unknown): Settings {
	const stored = fieldsOf(data);
	const folder = textOf(stored.folder);
	const levels: unknown[] = Array.isArray(stored.technologyLevels) ? stored.technologyLevels : [];
	const tokens: unknown[] = Array.isArray(stored.hostTokens) ? stored.hostTokens : [];
	const service = stored.service ?? DEFAULT_SERVICE;
	return {
		service: isService(service) ? service : DEFAULT_SERVICE,
		// The key of a service that this version does not know must not go to the default one.
		apiKeySecret: (isService(service) && textOf(stored.apiKeySecret)) || null,
		// Kept even when it is no address: the default in its place would get a key meant for another host.
		baseUrl: textOf(stored.baseUrl),
		model: textOf(stored.model),
		fileModel: textOf(stored.fileModel),
		contextWindow: Math.floor(amountOf(stored.contextWindow)),
		effort: EFFORTS.find((effort) => effort === stored.effort) ?? '',
		workspaceId: textOf(stored.workspaceId),
		prices: textOf(stored.prices),
		maxCost: amountOf(stored.maxCost),
		maxTokens: amountOf(stored.maxTokens),
		economyMode: stored.economyMode === true,
		autoRefresh: stored.autoRefresh === true,
		dailyAllowance: amountOf(stored.dailyAllowance),
		concurrency: isConcurrency(stored.concurrency) ? stored.concurrency : 4,
		folder: folderError(folder) ? '' : folder,
		editor: isEditor(stored.editor) ? stored.editor : 'vscode',
		editorPattern: editorPatternError(textOf(stored.editorPattern)) ? '' : textOf(stored.editorPattern),
		technologyLevels: levels.map(fieldsOf).flatMap(({ technology, level }) => {
			return typeof technology === 'string' && isLevel(level) ? [{ technology, level }] : [];
		}),
		defaultLevel: isLevel(stored.defaultLevel) ? stored.defaultLevel : 'intermediate',
		soundWhenWaiting: stored.soundWhenWaiting === true,
		hostTokens: tokens
			.map(fieldsOf)
			.map(({ host, secret }) => ({ host: textOf(host), secret: textOf(secret) || null })),
		npmRegistry: textOf(stored.npmRegistry),
		pypiRegistry: textOf(stored.pypiRegistry),
		proxy: textOf(stored.proxy),
		proxySecret: textOf(stored.proxySecret) || null,
		noProxy: textOf(stored.noProxy),
		links: stored.links === 'wikilinks' || stored.links === 'relative' ? stored.links : 'keep',
		publishing: stored.publishing === true,
	};
}

/** As a vault path, in which the vault's root is `''`. */
export function wikisFolder(settings: Settings): string {
	const path = normalizePath(settings.folder.trim() || DEFAULT_FOLDER);
	return path === '/' ? '' : path;
}

export function readerLevels(settings: Settings): Choices['levels'] {
	const named = settings.technologyLevels.map(({ technology, level }) => [technology.trim(), level] as const);
	return { ...Object.fromEntries(named.filter(([technology]) => technology)), '*': settings.defaultLevel };
}

export function baseUrlError(address: string): string | undefined {
	if (!address.trim()) return undefined;
	const url = URL.canParse(address) ? new URL(address) : null;
	if (!url || !/^https?:$/.test(url.protocol))
		return 'Enter an address that starts with https:// or http://.';
	const hasCredentials = url.username || url.password || url.search;
	return hasCredentials
		? 'Leave out the login and the query, since the address is saved in the vault.'
		: undefined;
}

/** People give a proxy as `host:port` too. */
export const proxyAddress = (typed: string): string => typed.trim().replace(/^(?=.)(?!\w+:\/\/)/, 'http://');

export function isConcurrency(value: unknown): value is number {
	return typeof value === 'number' && Number.isInteger(value) && value >= 1 && value <= MAX_CONCURRENCY;
}

export function isLevel(value: unknown): value is Level {
	return LEVELS.some((level) => level === value);
}

export function isService(value: unknown): value is ServiceId {
	return Object.keys(SERVICES).some((id) => id === value);
}

function amountOf(value: unknown): number {
	return typeof value === 'number' && value > 0 ? value : 0;
}

function fieldsOf(value: unknown): Record<string, unknown> {
	return typeof value === 'object' ? { ...value } : {};
}

function textOf(value: unknown): string {
	return typeof value === 'string' ? value : '';
}
