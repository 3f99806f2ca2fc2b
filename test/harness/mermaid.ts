import { JSDOM } from 'jsdom';

let loaded;

// Mermaid's sanitiser takes its window when it is loaded, and nothing else here should see one.
async function load() {
	Object.assign(globalThis, { window: new JSDOM('').window });
	try {
		return (await import('mermaid')).default;
	} finally {
		Reflect.deleteProperty(globalThis, 'window');
	}
}

export const realMermaid = () => (loaded ??= load());

/** What Mermaid's parser says against a diagram, if anything. Drawing one takes the browser host. */
export async function diagramError(source: string): Promise<string | undefined> {
	const mermaid = await realMermaid();
	return mermaid.parse(source).then(
		() => undefined,
		(error) => String(error.message),
	);
}
