import { FileSystemAdapter } from 'obsidian';
import { Failure } from '../base/failure';
import { diskVault } from '../host/disk-vault';
import type { Workspace } from '../vault/workspace';
import { obsidianHost } from './host';
import { type WikiPlugin, wikisFolder } from './settings';
import { sourceAccess } from './source-access';
import { ObsidianFiles } from './vault-files';

export function openWorkspace(plugin: WikiPlugin): Workspace {
	const { app, settings } = plugin;
	const { adapter } = app.vault;
	if (!(adapter instanceof FileSystemAdapter)) {
		throw new Failure('This vault is not a folder on disk; open it in Obsidian for desktop.');
	}
	const host = obsidianHost();
	const vault = new ObsidianFiles(app, diskVault(host.disk, adapter.getBasePath()));
	const links = settings.links === 'keep' ? undefined : settings.links;
	return {
		host,
		vault,
		folder: wikisFolder(settings),
		base: vault.root,
		access: sourceAccess(plugin),
		links,
		configFolder: app.vault.configDir,
	};
}
