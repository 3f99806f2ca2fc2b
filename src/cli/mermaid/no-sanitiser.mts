// Stands for DOMPurify in dist/mermaid.js. That needs a browser's document, and guards only what is drawn.
export default { addHook: (): void => undefined, sanitize: (text: string): string => text };
