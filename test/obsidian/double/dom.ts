/** Adds Obsidian's DOM helpers to one window. Each window has prototypes of its own. */
export function installDomHelpers(win) {
	function createEl(tag: string, options?: DomElementInfo | string, callback?) {
		const el = win.document.createElement(tag);
		const { cls, text, attr, ...properties } =
			typeof options === 'string' ? { cls: options } : (options ?? {});
		if (cls) el.className = [cls].flat().join(' ');
		if (text !== undefined) el.setText(text);
		for (const [name, value] of Object.entries({ ...attr, ...properties })) el.setAttr(name, value);
		callback?.(el);
		return el;
	}

	Object.assign(win.Node.prototype, {
		createEl(tag, options, callback) {
			return this.appendChild(createEl(tag, options, callback));
		},
		createDiv(options, callback) {
			return this.createEl('div', options, callback);
		},
		createSpan(options, callback) {
			return this.createEl('span', options, callback);
		},
		appendText(text) {
			this.append(text);
		},
		empty() {
			this.replaceChildren();
		},
		detach() {
			this.remove();
		},
	});

	Object.defineProperty(win.Node.prototype, 'doc', {
		get() {
			return this.ownerDocument;
		},
	});
	Object.assign(win.Element.prototype, {
		setText(text) {
			this.replaceChildren(text);
		},
		addClass(...classes) {
			this.classList.add(...classes);
		},
		removeClass(...classes) {
			this.classList.remove(...classes);
		},
		toggleClass(cls, on) {
			this.classList.toggle(cls, on);
		},
		setAttr(name, value) {
			if (value === null || value === undefined) this.removeAttribute(name);
			else this.setAttribute(name, String(value));
		},
		setAttrs(attributes) {
			for (const [name, value] of Object.entries(attributes)) this.setAttr(name, value);
		},
		setCssProps(properties) {
			for (const [name, value] of Object.entries(properties)) this.style.setProperty(name, value);
		},
		toggle(shown) {
			this.style.display = shown ? '' : 'none';
		},
		show() {
			this.toggle(true);
		},
		hide() {
			this.toggle(false);
		},
	});

	win.createEl = createEl;
	win.createDiv = (options, callback) => createEl('div', options, callback);
	win.createFragment = (callback) => {
		const fragment = win.document.createDocumentFragment();
		callback?.(fragment);
		return fragment;
	};

	// Every page has the focus in a headless browser, so the last one used counts as the active one.
	const activate = () => Object.assign(window, { activeWindow: win, activeDocument: win.document });
	win.addEventListener('pointerdown', activate, true);
	win.addEventListener('keydown', activate, true);
	activate();
}
