import { FileSystemAdapter } from 'obsidian';
import { createEngine, type Engine } from '../api/engine';
import { typedTokenHost } from '../api/options';
import type { SourceAccess } from '../api/types';
import { Failure } from '../base/failure';
import { diskVault } from '../host/disk-vault';
import { obsidianHost } from './host';
import { proxyAddress, type WikiPlugin, wikisFolder } from './settings';
import { ObsidianFiles } from './vault-files';
import type { ProxySetting } from '../host/proxy';

/** Made for each use, so that it has the settings as they are now. */
export function engineOf(plugin: WikiPlugin): Engine {
	const { app, settings } = plugin;
	const { adapter } = app.vault;
	if (!(adapter instanceof FileSystemAdapter)) {
		throw new Failure('This vault is not a folder on disk; open it in Obsidian for desktop.');
	}
	const host = obsidianHost(proxyOf(plugin));
	const vault = new ObsidianFiles(app, diskVault(host.disk, adapter.getBasePath()));
	const links = settings.links === 'keep' ? undefined : settings.links;
	return createEngine({
		host,
		vault,
		folder: wikisFolder(settings),
		base: vault.root,
		access: sourceAccess(plugin),
		links,
		configFolder: app.vault.configDir,
		isDesktopApp: true,
	});
}

function proxyOf({ app, settings }: WikiPlugin): ProxySetting | undefined {
	const typed = settings.proxy.trim();
	if (!typed) return undefined;
	const login = settings.proxySecret && app.secretStorage.getSecret(settings.proxySecret)?.trim();
	const [user = '', password = ''] = login?.split(/:(.*)/s) ?? [];
	const address = proxyAddress(typed).replace(
		'://',
		login ? `://${encodeURIComponent(user)}:${encodeURIComponent(password)}@` : '://',
	);
	return {
		address,
		except: settings.noProxy
			.toLowerCase()
			.split(/[\s,;]+/)
			.flatMap((host) => host.replace(/^\*?\./, '') || []),
	};
}

function sourceAccess({ app, settings }: WikiPlugin): SourceAccess {
	return {
		registries: { npm: settings.npmRegistry, pypi: settings.pypiRegistry },
		tokenPlace: 'under “Advanced” in the settings',
		// Another device has a secret's name but not its value, and perhaps a row of its own.
		tokenFor: (wanted) =>
			settings.hostTokens
				.map(({ host, secret }) =>
					secret && typedTokenHost(host) === wanted ? app.secretStorage.getSecret(secret) : null,
				)
				.find(Boolean),
	};
}
