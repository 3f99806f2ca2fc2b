import { build } from 'esbuild';
import { join } from 'node:path';

const ROOT = join(import.meta.dirname, '../..');
const ASSETS = join(ROOT, 'node_modules/@excalidraw/excalidraw/dist/prod');
/** Never reached: the page's requests are answered from the package, or refused. */
const ORIGIN = 'http://127.0.0.1/';

/** A page with Excalidraw's own library. */
export async function openExcalidraw(browser) {
	const { outputFiles } = await build({
		stdin: {
			contents: `export { exportToCanvas, loadFromBlob, serializeAsJSON } from '@excalidraw/excalidraw';`,
			resolveDir: ROOT,
		},
		bundle: true,
		write: false,
		globalName: 'excalidraw',
		define: { 'process.env.NODE_ENV': '"production"' },
		external: ['@excalidraw/mermaid-to-excalidraw'],
		logLevel: 'error',
	});
	const page = await browser.newPage();
	await page.route('**', (route) => {
		const url = route.request().url();
		if (url === ORIGIN) return route.fulfill({ contentType: 'text/html', body: '<meta charset="utf-8">' });
		if (!url.startsWith(`${ORIGIN}fonts/`)) return route.abort();
		return route.fulfill({ path: join(ASSETS, url.slice(ORIGIN.length)) });
	});
	await page.goto(ORIGIN);
	await page.evaluate((path) => (window.EXCALIDRAW_ASSET_PATH = path), ORIGIN);
	await page.addScriptTag({ content: outputFiles[0].text });

	return {
		/** The file as Excalidraw saves it after opening it. */
		resave: (text) =>
			page.evaluate(async (json) => {
				const { elements, appState, files } = await window.excalidraw.loadFromBlob(
					new Blob([json]),
					null,
					null,
				);
				return window.excalidraw.serializeAsJSON(elements, appState, files, 'local');
			}, text),

		/** As a PNG. */
		async draw(text) {
			const address = await page.evaluate(async (json) => {
				const scene = await window.excalidraw.loadFromBlob(new Blob([json]), null, null);
				return (await window.excalidraw.exportToCanvas({ ...scene, exportPadding: 30 })).toDataURL();
			}, text);
			return Buffer.from(address.split(',')[1], 'base64');
		},

		/** In the font that it is drawn in, once something has been drawn. */
		widthOf: ({ text, fontSize }) =>
			page.evaluate(
				([lines, size]) => {
					const context = document.createElement('canvas').getContext('2d');
					context.font = `${size}px "Comic Shanns"`;
					return Math.max(...lines.map((line) => context.measureText(line).width));
				},
				[text.split('\n'), fontSize],
			),
	};
}
