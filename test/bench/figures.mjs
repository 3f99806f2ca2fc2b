export const count = (number) => Math.round(number).toLocaleString('en-US');
export const seconds = (number) => `${number.toFixed(1)} s`;
export const megabytes = (number) => `${count(number)} MB`;
export const milliseconds = (number) => `${count(number)} ms`;
export const ratio = (number) => number.toFixed(2);
export const percent = (share) => `${(share * 100).toFixed(2)}%`;

export const sum = (items, valueOf) => items.reduce((total, item) => total + valueOf(item), 0);
export const median = (numbers) => numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)];

export function atMost(measure, value, limit, shown = count) {
	const target = limit === 0 ? shown(0) : `at most ${shown(limit)}`;
	return { measure, figure: shown(value), target, isMet: value <= limit };
}

export function under(measure, value, limit, shown = count) {
	return { measure, figure: shown(value), target: `under ${shown(limit)}`, isMet: value < limit };
}
