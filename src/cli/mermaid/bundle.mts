// Built to dist/mermaid.js, which `check` alone loads: it is larger than the rest of the program.
import mermaid from 'mermaid';

export const parse = (source: string): Promise<unknown> => mermaid.parse(source);
