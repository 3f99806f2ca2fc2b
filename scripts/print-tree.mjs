// Shows a file as a reader sees it. Usage: node scripts/print-tree.mjs <grammar> <file>
import { readFileSync } from 'node:fs';
import { Language, Parser } from 'web-tree-sitter';
import { binaryPath } from './parser-assets.mjs';

const [grammar, file] = process.argv.slice(2);
await Parser.init();
const parser = new Parser().setLanguage(await Language.load(readFileSync(binaryPath(grammar))));

function print(node, field, depth) {
	const label = node.isNamed ? node.type : JSON.stringify(node.type);
	const text = node.isNamed && node.childCount === 0 ? ` ${JSON.stringify(node.text)}` : '';
	console.log(`${'  '.repeat(depth)}${field ? `${field}: ` : ''}${label}${text}`);
	node.children.forEach((child, index) => print(child, node.fieldNameForChild(index), depth + 1));
}

print(parser.parse(readFileSync(file, 'utf8')).rootNode, null, 0);
