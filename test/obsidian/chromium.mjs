import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

function findChromium() {
	const onPath = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome']
		.flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)))
		.find(existsSync);
	const found = process.env.CHROMIUM_PATH ?? onPath;
	if (!found) throw new Error('Chromium is not on the PATH: install it, or set CHROMIUM_PATH.');
	return found;
}

export function launchChromium() {
	return chromium.launch({
		executablePath: findChromium(),
		args: [
			'--disable-background-networking',
			'--disable-component-update',
			'--disable-gpu',
			'--no-proxy-server',
			'--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
		],
	});
}
