/** A long list of names, written with white space between them. */
export const words = (text: string): string[] => text.split(/\s+/);
