export type Fact = [label: string, text: string];
export type List = [label: string, lines: string[]];

/** Those that have a text. */
export function presentFacts(facts: [label: string, text: string | false | null | undefined][]): Fact[] {
	return facts.flatMap(([label, text]): Fact[] => (text ? [[label, text]] : []));
}

/** `{ created: 2, updated: 0 }` reads "2 created". */
export function tally(amounts: Record<string, number>): string {
	const some = Object.entries(amounts).filter(([, amount]) => amount > 0);
	return some.map(([verb, amount]) => `${amount.toLocaleString('en')} ${verb}`).join(', ');
}
