import { expect, test } from 'vitest';
import { MASK } from '../../src/source/secrets';
import { decodeText, sourceText } from '../../src/source/text';

const TEXT = '// Größe “€” 注文\nconst a = 1;\n';
const bytes = (text: string) => Buffer.from(text, 'latin1');

test.each([
	['UTF-8', Buffer.from(TEXT)],
	['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
	['UTF-16 LE with a mark', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
	['UTF-16 BE with a mark', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
	['UTF-16 LE', Buffer.from(TEXT, 'utf16le')],
	['UTF-16 BE', Buffer.from(TEXT, 'utf16le').swap16()],
	['CRLF', Buffer.from(TEXT.replaceAll('\n', '\r\n'))],
	['CR', Buffer.from(TEXT.replaceAll('\n', '\r'))],
])('%s', (_, saved) => {
	expect(decodeText(saved)).toBe(TEXT);
});

test.each([
	['Windows-1252', '// Gr\xf6\xdfe \x93\x80\x94', '// Größe “€”'],
	['Windows-1252 that is valid Shift-JIS', '// d\xe9j\xe0s caf\xe9s', '// déjàs cafés'],
	['Shift-JIS', '// \x92\x8d\x95\xb6\x82\xf0\x95\x5c\x8e\xa6', '// 注文を表示'],
	['Shift-JIS without kana', '// \x92\x8d\x95\xb6', '// 注文'],
	[
		'GBK',
		'// \xb7\xb5\xbb\xd8\xcb\xf9\xd3\xd0\xc9\xcc\xc6\xb7\xb5\xc4\xca\xfd\xc1\xbf',
		'// 返回所有商品的数量',
	],
	['EUC-KR', '// \xbb\xf3\xc7\xb0\xc0\xcc \xbe\xf8\xc0\xb8\xb8\xe9', '// 상품이 없으면'],
	[
		'Windows-1251',
		'// \xe5\xf1\xeb\xe8 \xec\xe0\xf0\xf8\xf0\xf3\xf2 \xed\xe5 \xed\xe0\xe9\xe4\xe5\xed',
		'// если маршрут не найден',
	],
	['one sign of Windows-1252', '// \xa9 Acme, it\x92s', '// © Acme, it’s'],
	['Shift-JIS between Latin letters', '// API\x82\xccID', '// APIのID'],
	['Windows-1252 with short quotations', '// \x93I\x92m here\x94, \x91a\x92', '// “I’m here”, ‘a’'],
	['a declared encoding', '# coding: koi8_r\n# \xc4\xc1', '# coding: koi8_r\n# да'],
	['UTF-8 with a stray byte', '\xc3\xa4\xc3\xb6\xc3\xbc \xa9', 'äöü \ufffd'],
	['an empty file', '', ''],
])('%s', (_, saved, text) => {
	expect(decodeText(bytes(saved))).toBe(text);
});

test('one comment is not outvoted by the code around it', () => {
	const code = 'const total = items.reduce((sum, item) => sum + item.price, 0);\n'.repeat(200);
	const comment = '// \xe5\xf1\xeb\xe8 \xec\xe0\xf0\xf8\xf0\xf3\xf2 \xed\xe5 \xed\xe0\xe9\xe4\xe5\xed';
	expect(decodeText(bytes(code + comment))).toBe(`${code}// если маршрут не найден`);
});

test('binary files have no text', () => {
	const everyByte = Uint8Array.from({ length: 255 }, (_, at) => at + 1);
	for (const saved of [bytes('\x89PNG\r\n\x1a\n\0\0\0\rIHDR'), new Uint8Array(64), everyByte]) {
		expect(decodeText(saved)).toBeNull();
	}
});

test('secrets are masked in any encoding', () => {
	expect(sourceText(Buffer.from('\ufeffpassword = "hunter2"\r\n', 'utf16le'))).toBe(`password = "${MASK}"\n`);
});
