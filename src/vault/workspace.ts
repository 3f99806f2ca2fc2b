import type { Host, VaultFiles } from '../host/ports';
import type { LinkStyle } from '../render/link-style';
import type { SourceAccess } from '../source/source-kind';

/** Where wikis live. */
export interface Workspace {
	host: Host;
	vault: VaultFiles;
	/** The wikis' folder as a vault path; `''` is the vault's root. */
	folder: string;
	/** Where a relative path to a source starts. By default, the working directory. */
	base?: string;
	access?: SourceAccess;
	/** For all the wikis in the folder. Absent: as they are. */
	links?: LinkStyle;
	/** Obsidian's own folder in the vault, which says what plugins are on. */
	configFolder?: string;
	/** It may not have been started from a shell. */
	isDesktopApp?: boolean;
}
