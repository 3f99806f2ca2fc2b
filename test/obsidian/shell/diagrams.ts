export async function loadMermaid() {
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

/** Each piece of text that a reader sees in the diagram, or why there is no diagram. */
export async function readDiagram(source: string): Promise<{ texts: string[] } | { error: string }> {
	try {
		const holder = createDiv();
		holder.innerHTML = await renderDiagram(source);
		return { texts: [...holder.querySelectorAll('text, foreignObject')].map((text) => text.textContent) };
	} catch (error) {
		return { error: error.message };
	}
}
