import fc from 'fast-check';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'pathe';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { MASK, maskSecrets } from '../../src/source/secrets';

// Put together here, so that no scanner takes this file for a leak.
const random = 'x7Kq2Lm9Zp4Rt8Vw1Bn6';
const keys = [
	`sk-ant-api03-${random}`,
	`sk-${random}${random}`,
	`ghp_${random}${random}`,
	`glpat-${random}`,
	`AKIA${random.slice(0, 16).toUpperCase()}`,
	`xoxb-12345-${random}`,
	`sk_live_${random}`,
	`AIza${random}${random}`,
	`eyJ${random}.eyJ${random}.${random}`,
];

test.each(keys)('a key is known by its form: %s', (key) => {
	expect(maskSecrets(`connect("${key}"); // or ${key}`)).toBe(`connect("${MASK}"); // or ${MASK}`);
});

/** What stands between « and » is the secret. */
const SECRETS = [
	`const dbPassword: string = '«hunter2»';`,
	`{ "client_secret": "«hunter2»", "id": "shop" }`,
	`'password' => '«hunter2»',`,
	`password := []byte("«hunter2»")`,
	`if (request.password === "«hunter2»") {`,
	`const token = '«${random}»';`,
	`const secret = process.env.JWT_SECRET ?? '«hunter2»';`,
	`SECRET_KEY = os.environ.get("SECRET_KEY", "«django-insecure-a(b)$c»")`,
	`#define WIFI_PASSWORD "«hunter2»"`,
	`<password>«hunter2»</password>`,
	`spring.datasource.password=\${DB_PASS:«hunter2»}`,
	`export API_KEY=«hunter2»`,
	`ENV DB_PASSWORD «hunter2»`,
	`mysql --password=«hunter2» shop`,
	`  - POSTGRES_PASSWORD=«hunter2»`,
	`"Server=db;Password=«hunter2»;Pooling=true"`,
	`postgres://shop:«hun@ter2»@db:5432/shop`,
	`redis://:«hunter2»@cache`,
	`Authorization: Bearer «${random}»`,
];

test.each(SECRETS)('masks %s', (marked) => {
	expect(maskSecrets(marked.replace(/[«»]/g, ''))).toBe(marked.replace(/«.*»/, MASK));
});

test.each([
	`const password = form.get('password');`,
	`login(user, password=password)`,
	`class User:\n    password: str\n    secret = models.CharField(max_length=40)`,
	`const type = shown ? 'password' : 'text';`,
	`const token = 'identifier', key = 'user-id';`,
	`const RESET_PASSWORD = 'auth/reset-password';`,
	`const DATA_API_KEY = '.data-api';`,
	`{ password: 'Password is too short' }`,
	`{ apiKey: 'OPENAI_API_KEY' }`,
	`{ "registry-auth-token": "^4.0.0", "hash-password": "1.2.3", "@acme/secret": "workspace:*" }`,
	`'password' => 'hashed',`,
	`log("password: " + typed + "\\n");`,
	`password: \${{ secrets.DB_PASSWORD }}`,
	'`postgres://${user}:${password}@db`',
	`// Generated.\n\npackage unix\n\nconst (\n${'\tSYS_READ = 0\n'.repeat(30)}\tSYS_MEMFD_SECRET = 447\n)\n`,
	`if (pem.startsWith('-----BEGIN PRIVATE KEY-----')) return parsePrivateKeyFromPkcs8EncodedText(pem);`,
])('leaves alone %s', (code) => {
	expect(maskSecrets(code)).toBe(code);
});

test('a private key loses its body, line for line', () => {
	const pem = (full, last) => [
		'-----BEGIN RSA PRIVATE KEY-----',
		full,
		full,
		last,
		'-----END RSA PRIVATE KEY-----',
	];
	for (const lineEnd of ['\n', '\\n', '\\n" +\n\t"']) {
		const text = `key = "${pem(random.repeat(3), 'Ab3=').join(lineEnd)}"`;
		expect(maskSecrets(text)).toBe(`key = "${pem(MASK, MASK).join(lineEnd)}"`);
	}
});

test('masked YAML still parses', () => {
	const yaml = `db:\n  password: hunter2 # change\n  hooks:\n    - ${keys[2]}\nenv:\n  - name: API_KEY\n    value: hunter2\n`;
	expect(parse(maskSecrets(yaml))).toEqual({
		db: { password: MASK, hooks: [MASK] },
		env: [{ name: 'API_KEY', value: MASK }],
	});
});

test('every line stays where it was', () => {
	const pieces = [
		...SECRETS.flatMap((line) => line.split(/[«»]/)),
		...keys,
		'\n',
		'\n',
		'\\',
		'"',
		'password',
	];
	const lines = (text) => text.split('\n').length;
	const text = fc.array(fc.constantFrom(...pieces), { maxLength: 30 }).map((parts) => parts.join(''));
	fc.assert(
		fc.property(text, (text) => lines(maskSecrets(text)) === lines(text)),
		{ seed: 1, numRuns: 2000 },
	);
});

test('changes nothing in the source of rxjs', () => {
	const root = join(import.meta.dirname, '../../node_modules/rxjs/src');
	const paths = readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((path) =>
		path.endsWith('.ts'),
	);
	const texts = paths.map((path) => readFileSync(join(root, path), 'utf8'));
	expect(texts.length).toBeGreaterThan(200);
	expect(texts.filter((text) => maskSecrets(text) !== text)).toEqual([]);
});
