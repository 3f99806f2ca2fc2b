export class Events {
	#listeners = new Set<{ name: string; callback }>();

	on(name: string, callback) {
		const listener = { name, callback };
		this.#listeners.add(listener);
		return { off: () => this.#listeners.delete(listener) };
	}

	trigger(name: string, ...values) {
		for (const listener of [...this.#listeners]) if (listener.name === name) listener.callback(...values);
	}
}

export function debounce(callback, timeout = 0, resetTimer = false) {
	let timer = null;
	let latest = [];
	function debounced(...values) {
		latest = values;
		if (resetTimer) debounced.cancel();
		timer ??= setTimeout(debounced.run, timeout);
		return debounced;
	}
	debounced.cancel = () => {
		clearTimeout(timer);
		timer = null;
		return debounced;
	};
	debounced.run = () => {
		if (timer === null) return undefined;
		debounced.cancel();
		return callback(...latest);
	};
	return debounced;
}
