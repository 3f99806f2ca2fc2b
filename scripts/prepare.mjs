// Run by npm before it packs or installs this package, also from a git URL.
import './set-up.mjs';
import { existsSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';

// For `npm install --global <git URL>`, npm first links its temporary clone into the global folder by mistake. It then
// unpacks through that link, and deletes the clone. So the link is made a folder again.
const { npm_config_global: isGlobal, npm_config_global_prefix: prefix, npm_package_name: name } = process.env;
if (isGlobal === 'true' && process.env._PACOTE_NO_PREPARE_) {
	const link = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);
	if (existsSync(link) && realpathSync(link) === realpathSync(join(import.meta.dirname, '..'))) {
		unlinkSync(link);
		mkdirSync(link);
	}
}

await import('../esbuild.config.mjs');
await import('./api-types.mjs');
