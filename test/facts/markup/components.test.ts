import { expect, test } from 'vitest';
import { factsOf, fileOf, importsOf, symbolsOf } from '../facts-of';
import { calleesOf, rendersOf } from './renders-of';

const EMPTY = '<template><p /></template>';
const functions = (names: string) => names.replace(/\w+/g, 'export function $&() {}');

test('a Vue template calls what its script sees, and its own variables hide that', async () => {
	const facts = await factsOf({
		'lib.ts': `${functions('price save row hidden')} export class Item { label() {} }`,
		'ui/index.ts': "export { default as Button } from './Button.vue';",
		'ui/Button.vue': EMPTY,
		'Chart.vue': EMPTY,
		'Cart.vue': `<template>
<button @click="save" :title="1 > 0 ? price(1) : ''" title="hidden()"><br>
<li v-for="(item, row) in items">{{ item.label() }} {{ row() }}</li>
<Button #default="{ price }">{{ price() }}</Button> {{ row() }}
<!-- {{ hidden() }} <Button /> --><p v-pre>{{ hidden() }}</p><big-chart />
</button></template>
<script setup lang="ts">
import { price, save, row, hidden, Item } from './lib';
import { Button } from './ui';
const items: Item[] = [];
const BigChart = defineAsyncComponent(() => import('./Chart.vue'));
</script>
<style>a { content: "{{ hidden() }}" }</style>`,
	});
	expect(calleesOf(facts, 'Cart.vue')).toEqual(['2 save', '2 price', '3 Item.label', '4 row']);
	expect(rendersOf(facts, 'Cart.vue')).toEqual(['ui/Button.vue', 'Chart.vue']);
});

test("the Options API's methods and components, and global components", async () => {
	const facts = await factsOf({
		'main.js':
			"import Icon from './Icon.vue';\napp.component('svg-icon', Icon).component('Late', () => import('./Late.vue'));",
		'Icon.vue': '<script>export default { name: "Icon" }</script>',
		'Late.vue': EMPTY,
		'Row.vue': EMPTY,
		'Page.vue': `<template><SvgIcon /><late /><table-row @pick="pick" /><Unknown /></template>
<script>import Row from './Row.vue';
export default { components: { TableRow: Row }, methods: { pick() {} } };</script>`,
	});
	expect(rendersOf(facts, 'Page.vue')).toEqual(['Icon.vue', 'Late.vue', 'Row.vue']);
	expect(calleesOf(facts, 'Page.vue')).toEqual(['1 default.methods.pick']);
});

test('Nuxt imports components and composables, and the server has names of its own', async () => {
	const facts = await factsOf({
		'web/nuxt.config.ts': "export default defineNuxtConfig({ imports: { dirs: ['api/**'] } });",
		'web/app/components/DepartureBoard.vue': EMPTY,
		'web/app/components/base/BaseButton.vue': EMPTY,
		'web/app/components/pier/map/index.client.vue': EMPTY,
		'web/app/composables/use-tide.ts': 'export default function () {}',
		'web/app/composables/deep/skipped.ts': functions('skipped'),
		'web/app/api/v1/ferries.ts': functions('ferries'),
		'web/app/pages/index.vue': `<script setup>useTide(); skipped(); database();</script>
<template><departure-board :of="ferries()" /><LazyBaseButton /><PierMap /><Button /></template>`,
		'web/app/pages/named.ts': "import { PierMap } from '#components';",
		'web/server/utils/db.ts': functions('database'),
		'web/server/api/list.ts': 'database(); ferries();',
		'other/Page.vue': '<template><DepartureBoard /></template>',
	});
	expect(importsOf(facts, 'web/app/pages/index.vue').map((path) => path.slice('web/app/'.length))).toEqual([
		'composables/use-tide.ts',
		'api/v1/ferries.ts',
		'components/DepartureBoard.vue',
		'components/base/BaseButton.vue',
		'components/pier/map/index.client.vue',
	]);
	expect(importsOf(facts, 'web/app/pages/named.ts')).toContain(
		'web/app/components/pier/map/index.client.vue',
	);
	expect(calleesOf(facts, 'web/server/api/list.ts')).toEqual(['1 database']);
	expect(importsOf(facts, 'other/Page.vue')).toEqual([]);
});

test("Nuxt's own folders of components, and the unplugin packages", async () => {
	const facts = await factsOf({
		'a/nuxt.config.js': "export default { components: [{ path: '~/ui', prefix: 'Ui', pathPrefix: false }] };",
		'a/ui/forms/Field.vue': EMPTY,
		'a/app.vue': '<template><UiField /></template>',
		'b/package.json': '{}',
		'b/build/plugins.ts': `import Components from 'unplugin-vue-components/vite';
import AutoImport from 'unplugin-auto-import/vite';
export const plugins = [Components(), AutoImport({ dirs: ['./src/hooks'] })];`,
		'b/src/components/deep/Counter.vue': EMPTY,
		'b/src/hooks/index.ts': "export * from './inner/dark';",
		'b/src/hooks/inner/dark.ts': functions('toggle'),
		'b/src/App.vue': '<template><Counter @click="toggle" /></template>',
	});
	expect(importsOf(facts, 'a/app.vue')).toEqual(['a/ui/forms/Field.vue']);
	expect(importsOf(facts, 'b/src/App.vue')).toEqual([
		'b/src/hooks/inner/dark.ts',
		'b/src/components/deep/Counter.vue',
	]);
});

test('a value that markup only names is a reference, imported or not', async () => {
	const facts = await factsOf({
		'nuxt.config.ts': 'export default {};',
		'utils/limits.ts': 'export const LIMIT = 3;',
		'app.vue': '<template>\n<p v-if="count > LIMIT" /></template>',
		'Row.svelte': "<script>import { LIMIT } from './utils/limits';</script>\n<p title={LIMIT} />",
	});
	for (const path of ['app.vue', 'Row.svelte'])
		expect(fileOf(facts, path).references).toEqual([{ line: 2, path: 'utils/limits.ts', name: 'LIMIT' }]);
});

test("Svelte's blocks, directives and handlers", async () => {
	const facts = await factsOf({
		'lib.js': functions('list tip save tone load done row'),
		'card/index.js': "import Root from './Root.svelte';\nexport { Root };",
		'card/Root.svelte': '<slot />',
		'Page.svelte': `<script>import { list, tip, save, tone, load, done, row } from './lib'; import * as Card from './card';</script>
{#each list() as { row }, index (row.id)}{row()}{:else}it's empty{/each}
<Card.Root use:tip on:click={save} class="a {tone("}")}" onkeyup={() => 1 > 0 && row()} />
{#await load() then done}{done()}{/await}
{#snippet cell(save)}{save()}{/snippet}{#if done()}{@html tone()}{/if}
<style>p { color: tone() }</style>`,
	});
	expect(calleesOf(facts, 'Page.svelte').join()).toBe(
		'2 list,3 tip,3 save,3 tone,3 row,4 load,5 done,5 tone',
	);
	expect(rendersOf(facts, 'Page.svelte')).toEqual(['card/Root.svelte']);
});

test("Astro's frontmatter, scripts and nested markup", async () => {
	const facts = await factsOf({
		'hours.ts': functions('hours label track'),
		'menu.ts': '',
		'Banner.astro': '<h1>{Astro.props.text}</h1>',
		'Island.tsx': 'export function Island() { return <p />; }',
		'index.astro': `---
import Banner from './Banner.astro';
import { Island } from './Island';
import { hours, label } from './hours';
const days: string[] = hours();
---
{days.map((hours) => <li>It's <img src=a.png><Banner text={label(hours())} /></li>)}
{days.length < 2 && <Island client:load />}{/* <Banner /> */}
<script src="./menu.ts" />
<script>import { track } from './hours'; track();</script>`,
	});
	expect(symbolsOf(facts, 'index.astro')).toEqual(['constant days']);
	expect(calleesOf(facts, 'index.astro')).toEqual(['5 hours', '7 label', '10 track']);
	expect(fileOf(facts, 'index.astro').references?.filter(({ renders }) => renders)).toMatchObject([
		{ line: 7, path: 'Banner.astro', name: 'Banner' },
		{ line: 8, path: 'Island.tsx', name: 'Island' },
	]);
	expect(importsOf(facts, 'index.astro')).toContain('menu.ts');
});

test('markup that is broken or nests without end costs no script its symbols', async () => {
	const script = '<script>function kept() {}</script>';
	const facts = await factsOf({
		'a.vue': `${script}<template><p :a="((" v-for="in">{{ kept(`,
		'b.svelte': `${script}{/if}{#each}{#snippet}<a b="{`,
		'c.astro': `---\nfunction kept() {}\n---\n${'{<p>'.repeat(20_000)}`,
	});
	expect(facts.files.map(({ path }) => symbolsOf(facts, path).join())).toEqual(
		Array(3).fill('function kept'),
	);
});
