#!/usr/bin/env bash
# Installs the working tree as users do, far from this checkout: by `npm start` on a fresh clone, from `npm pack`,
# and from a git URL. Each builds afresh, and so must give the same bytes as the build here.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
unset "${!ANTHROPIC_@}" "${!OPENAI_@}"
export XDG_CACHE_HOME=$work/cache XDG_DATA_HOME=$work/data npm_config_loglevel=error npm_config_prefer_offline=true

# Not into the checkout, where other tests may be running.
built=$work/built
(cd "$root" && node scripts/set-up.mjs && node esbuild.config.mjs plugin cli mermaid --out "$built")
cp "$root/manifest.json" "$root/styles.css" "$built"
git init --quiet --bare "$work/origin.git"
tree=(git -C "$root" --git-dir="$work/origin.git" --work-tree=. -c user.name=Test -c user.email=test@example.com)
"${tree[@]}" add --all
"${tree[@]}" commit --quiet --no-gpg-sign --no-verify --message 'The working tree'

cd "$work"
mkdir shop
echo 'export function add(a: number, b: number) { return a + b; }' >shop/cart.ts
echo 'import { add } from "./cart"; export const sum = add(1, 2);' >shop/till.ts

holds_wiki_and_plugin() {
	grep -rq 'add(a: number, b: number)' "$1/Codebase Wiki/shop/modules"
	grep -q codebase-wiki "$1/.obsidian/community-plugins.json"
	for file in main.js manifest.json styles.css; do
		cmp "$built/$file" "$1/.obsidian/plugins/codebase-wiki/$file"
	done
}

installs() {
	npm install --global --prefix "$work/$1" "$2"
	local cli=$work/$1/bin/codebase-wiki
	cmp "$built/cli.js" "$cli"
	"$cli" generate shop --vault "vault-$1"
	"$cli" install --vault "vault-$1"
	holds_wiki_and_plugin "vault-$1"
	# This takes Mermaid, which is a bundle of its own.
	cmp "$built/mermaid.js" "$work/$1/lib/node_modules/codebase-wiki/dist/mermaid.js"
	"$cli" check --vault "vault-$1"
	node "$root/test/release/ask-server.mjs" "$cli" "vault-$1"
}

echo '== npm start on a fresh clone'
git clone --quiet origin.git clone
npm --prefix clone start -- --vault vault-clone shop
holds_wiki_and_plugin vault-clone
changed=$(git -C clone status --porcelain)
test -z "$changed"

echo '== From npm pack'
(cd clone && npm pack --silent --pack-destination "$work")
rm -rf clone
installs pack ./codebase-wiki-*.tgz

echo '== The example in docs/api.md'
echo '{}' >package.json
npm install ./codebase-wiki-*.tgz
sed -n '/^```js$/,/^```$/{/^```/!p}' "$root/docs/api.md" >example.mjs
"$root/node_modules/.bin/tsc" example.mjs --checkJs --strict --noEmit --module nodenext --types node --typeRoots "$root/node_modules/@types"
test "$(node example.mjs 2>progress)" = $'done\ntill.ts' || { cat progress; exit 1; }

echo '== From a git URL'
installs git "git+file://$work/origin.git"
echo 'All three work, with the same bytes.'
