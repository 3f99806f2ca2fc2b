import { beforeAll, expect, test } from 'vitest';
import type { Facts } from '../../../src/facts/facts';
import { callsOf, factsOf, fileOf, importsOf, symbolsOf } from '../facts-of';

const php = (code: TemplateStringsArray) => `<?php\n${String.raw(code)}`;

const SHOP = {
	'composer.json': JSON.stringify({
		require: { 'symfony/http-kernel': '^7' },
		autoload: { 'psr-4': { 'Shop\\': 'src' } },
	}),
	'composer.lock': JSON.stringify({
		packages: [{ name: 'nesbot/carbon', autoload: { 'psr-4': { 'Carbon\\': 'src' } } }],
	}),
	'src/Record.php': php`namespace Shop;
abstract class Record {
    public static function find(): static { return new static(); }
    public function save() {}
    public function stamp() {}
}
trait Audit { public function stamp() {} }`,
	'src/Money/Price.php': php`namespace Shop\Money;
enum Price: int {
    case Free = 0;
    public function round() {}
}
function format() {}`,
	'src/functions.php': 'Hello <?php function announce() {} function format() {} const LIMIT = 3;',
	'src/Cart.php': php`namespace Shop;

use Carbon\Carbon;
use Countable, Shop\Gone;
use Shop\Money\{Price as Cost, function format};
use Symfony\Component\HttpKernel\Kernel;

/** Holds things. */
#[Entity('carts'), Cached]
final class Cart extends Record implements Countable
{
    use Audit;

    /** @var Cost[] */
    private array $prices = [];
    private $owner;

    public function __construct(#[Inject] private ?Cost $total, Record $owner) { $this->owner = $owner; }

    protected function total(Carbon $now, $thing): void
    {
        $this->total?->round();
        foreach ($this->prices as $price) $price->round();
        $this->owner->stamp();
        $this->stamp();
        parent::stamp();
        format();
        announce();
        $now->round();
        $thing->round();
    }
}`,
	'public/index.php': php`require_once dirname(__DIR__) . '/src/functions.php';
use Shop\Money;
$cart = \Shop\Cart::find();
$cart->total();
Money\Price::Free->round();
format();
new Cart();
new class { function run() { $this->total(); } };`,
	'src/CartTest.php': php`function one() { $x = = 1; }
function two() { one(); }`,
};

let facts: Facts;
beforeAll(async () => {
	facts = await factsOf(SHOP);
});

test('symbols', () => {
	expect(fileOf(facts, 'src/Cart.php').symbols).toMatchObject([
		{
			name: 'Cart',
			line: 11,
			signature: 'final class Cart extends Record implements Countable',
			doc: 'Holds things.',
			decorators: ["Entity('carts')", 'Cached'],
			bases: [{ name: 'Audit', path: 'src/Record.php' }, { name: 'Record' }, { name: 'Countable' }],
			fields: [
				{ name: 'prices', type: 'array', value: '[]' },
				{ name: 'owner' },
				{ name: 'total', type: '?Cost', decorators: ['Inject'] },
			],
		},
		{ name: 'Cart.__construct', kind: 'constructor' },
		{ name: 'Cart.total', kind: 'method', visibility: 'protected' },
	]);
	expect(symbolsOf(facts, 'src/Money/Price.php')).toEqual([
		'enum Price',
		'method Price.round',
		'function format',
	]);
	expect(symbolsOf(facts, 'src/functions.php')).toEqual([
		'function announce',
		'function format',
		'constant LIMIT',
	]);
});

test('use, require, and names that need neither', () => {
	expect(importsOf(facts, 'src/Cart.php')).toEqual([
		'package nesbot/carbon',
		'built-in Countable',
		'unresolved Shop\\Gone',
		'src/Money/Price.php',
		'src/Money/Price.php',
		'package symfony/http-kernel',
		'src/Record.php',
		'src/functions.php',
	]);
	expect(importsOf(facts, 'public/index.php')).toEqual([
		'src/functions.php',
		'src/Money/Price.php',
		'src/Cart.php',
	]);
});

test('calls follow declared and documented types, traits and parents', () => {
	expect(callsOf(facts, 'src/Cart.php')).toEqual([
		'Cart.total > src/Money/Price.php#Price.round',
		'Cart.total > src/Money/Price.php#Price.round',
		'Cart.total > src/Record.php#Record.stamp',
		'Cart.total > src/Record.php#Audit.stamp',
		'Cart.total > src/Record.php#Record.stamp',
		'Cart.total > src/Money/Price.php#format',
		'Cart.total > src/functions.php#announce',
		'Cart.total > src/Money/Price.php#Price.round?',
	]);
});

test('a name in another namespace, or on an anonymous class, is not certain', () => {
	expect(callsOf(facts, 'public/index.php')).toEqual([
		'(top) > src/Record.php#Record.find',
		'(top) > src/Cart.php#Cart.total',
		'(top) > src/Money/Price.php#Price.round',
		'(top) > src/functions.php#format',
		'(top) > src/Cart.php#Cart.total?',
	]);
});

test('a file with a syntax error gives what can be read', () => {
	expect(callsOf(facts, 'src/CartTest.php')).toEqual(['two > src/CartTest.php#one']);
	expect(fileOf(facts, 'src/CartTest.php').isTest).toBe(true);
});

test("a library under the source's own vendor name is a package", async () => {
	const read = await factsOf({
		'composer.json': JSON.stringify({
			require: { 'acme/promises': '^2', 'psr/http-client': '^1' },
			autoload: { 'psr-4': { 'Acme\\': 'src/' } },
		}),
		'src/A.php': String.raw`<?php namespace Acme; use Acme\Promise\Each; use Psr\Http\Client\Sender;`,
	});
	expect(importsOf(read, 'src/A.php')).toEqual(['package acme/promises', 'package psr/http-client']);
});
