// Run by `npm version`: has manifest.json and versions.json follow package.json.
import { readFileSync, writeFileSync } from 'node:fs';

const read = (file) => JSON.parse(readFileSync(file, 'utf8'));
const write = (file, data) => writeFileSync(file, `${JSON.stringify(data, null, '\t')}\n`);

const { version } = read('package.json');
if (!/^\d+\.\d+\.\d+$/.test(version)) {
	console.error(`Obsidian takes only versions like 1.2.3, not ${version}; run "git restore package*.json".`);
	process.exit(1);
}
const manifest = read('manifest.json');
write('manifest.json', { ...manifest, version });
write('versions.json', { ...read('versions.json'), [version]: manifest.minAppVersion });
