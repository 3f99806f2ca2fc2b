import { markdown } from './markdown';

async function loadMermaid() {
	if (!window.mermaid) {
		await new Promise((resolve, reject) => {
			Object.assign(document.head.createEl('script'), {
				onload: resolve,
				onerror: reject,
				src: 'mermaid.js',
			});
		});
		// Obsidian's flowcharts scroll sideways rather than shrink.
		window.mermaid.initialize({
			startOnLoad: false,
			suppressErrorRendering: true,
			flowchart: { useMaxWidth: false },
		});
	}
	return window.mermaid;
}

/** The diagram as SVG. Rejects where a reader would see an error. */
export async function renderDiagram(source: string): Promise<string> {
	const mermaid = await loadMermaid();
	const { svg } = await mermaid.render(`diagram-${crypto.randomUUID()}`, source);
	// For these two, Mermaid draws its complaint and reports success.
	const complaint = /Maximum text size in diagram exceeded|Unsupported markdown: \w+/.exec(svg);
	if (complaint) throw new Error(complaint[0]);
	return svg;
}

export async function renderEveryDiagram(vault) {
	const result = { rendered: 0, failures: [] as { note: string; error: string }[] };
	for (const file of vault.getFiles().filter(({ extension }) => extension === 'md')) {
		const tokens = markdown.parse(await vault.read(file), { resolves: () => true });
		for (const fence of tokens.filter(({ type, info }) => type === 'fence' && info.trim() === 'mermaid')) {
			await renderDiagram(fence.content).then(
				() => result.rendered++,
				(error) => result.failures.push({ note: file.path, error: error.message }),
			);
		}
	}
	return result;
}
