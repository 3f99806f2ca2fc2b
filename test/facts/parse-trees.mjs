// Reads `{ grammar, texts }`, with the grammar in base64, and prints the tree of each text and of each token.
import { json } from 'node:stream/consumers';
import { Language, Parser } from 'web-tree-sitter';

/** Unlike `toString`, this has the unnamed tokens, and where each node lies. */
function print(node) {
	return `(${node.type} ${node.startIndex}-${node.endIndex}${node.children.map(print).join('')})`;
}

const { grammar, texts } = await json(process.stdin);
await Parser.init();
const language = await Language.load(Buffer.from(grammar, 'base64'));
const parser = new Parser().setLanguage(language);
// Every keyword and operator, whole, cut short and run on, so that their states of the lexer are reached.
const tokenTexts = language.types
	.filter((name, id) => name && !language.nodeTypeIsNamed(id))
	.map((token) => `${token} ${token.slice(0, -1)} ${token}x a ${token} b`);
console.log(JSON.stringify([...texts, ...tokenTexts].map((text) => print(parser.parse(text).rootNode))));
