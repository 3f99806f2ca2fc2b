import { beforeAll, describe, expect, test } from 'vitest';
import type { Facts } from '../../../src/facts/facts';
import { callsOf, factsOf, fileOf, importsOf, symbolsOf } from '../facts-of';

const SHOP = {
	'App/App.csproj': '<Project><ItemGroup><Using Include="Shop.Taxes" /></ItemGroup></Project>',
	'App/Usings.cs': 'global using Shop.Prices;',
	'App/Price.cs': `namespace Shop.Prices {
	public record Price([property: Range(1, 9)] int Cents) {
		public static Price Of(int cents) => new(cents);
		public Price Round() => this;
	}
}`,
	'App/Tax.cs': 'namespace Shop.Taxes; public static class Tax { public static int Rate() => 1; }',
	'App/Result.cs': 'namespace Shop; public class Result { public void Check() {} }',
	'App/ResultOfT.cs': 'namespace Shop; public class Result<T> : Result { public T Value { get; } }',
	'App/Extensions.cs': `namespace Shop.Extras;
public static class Extensions {
	public static Price Half(this Price price) => price;
	public static string Slug(this string text) => text;
	public static void AddShop(this IServiceCollection services) {}
}`,
	'App/Hidden.cs':
		'namespace Shop.Hidden; static class More { public static void Twice(this Price price) {} }',
	'App/Cart.Saving.cs':
		'namespace Shop.Carts; partial class Cart { void Save() {} void Add(int a, int b) {} }',
	'App/Cart.cs': `using System.Linq;
using Microsoft.EntityFrameworkCore;
using Shop.Extras;
using Cost = Shop.Prices.Price;

namespace Shop.Carts;

/// <summary>
/// Holds each <see cref="Price"/>.
/// </summary>
[Table("carts"), Serializable]
public partial class Cart(Result<Price> last) : Result, IEquatable<Cart>
{
	[Key]
	[MaxLength(9)]
	public string Name { get; set; } = "";
	public Price Price { get; }
	private readonly List<Price> prices = new();

	/// <summary>Adds one.</summary>
	/// <param name="price">What to add.</param>
	[HttpPost("add")]
	public async Task<Price> Add(Price price)
	{
		prices.Add(price);
		Save();
		Add(1, 2);
		Check();
		Price?.Round();
		Cost.Of(Tax.Rate());
		return new(1);
	}

	async void Total()
	{
		prices.Where(each => each.Round() != null);
		(await Add(null)).Half();
		last.Value.Round();
		new Result<Price>();
		Name.Slug();
	}

	internal void Others(Builder builder)
	{
		Save();
		Price.Twice();
		builder.Services.AddShop();
		void Save() {}
	}
}`,
	'App/Program.cs': 'using Shop.Carts;\nvar cart = new Cart(null);\ncart.Add(null);',
	'App.Tests/App.Tests.csproj': '<Project />',
	'App.Tests/Checks.cs': 'class Checks { void Run() { Tax.Rate(); } }',
};

describe('C#', () => {
	const cart = 'App/Cart.cs';
	let facts: Facts;
	beforeAll(async () => {
		facts = await factsOf(SHOP);
	});
	const callsIn = (caller: string) =>
		callsOf(facts, cart).flatMap((call) =>
			call.startsWith(`Cart.${caller} `) ? call.replace(/.*\//, '') : [],
		);

	test('types and methods, with docs, attributes, properties and bases', () => {
		const { symbols } = fileOf(facts, cart);
		expect(symbols.map(({ visibility, kind, name }) => `${visibility} ${kind} ${name}`)).toEqual([
			'public class Cart',
			'public method Cart.Add',
			'private method Cart.Total',
			'internal method Cart.Others',
		]);
		expect(symbols[0]).toMatchObject({
			line: 12,
			signature: 'public partial class Cart(Result<Price> last) : Result, IEquatable<Cart>',
			doc: 'Holds each Price.',
			decorators: ['Table("carts")', 'Serializable'],
			bases: [{ name: 'Result', path: 'App/Result.cs' }, { name: 'IEquatable' }],
			fields: [
				{ name: 'Name', line: 16, type: 'string', value: '""', decorators: ['Key', 'MaxLength(9)'] },
				{ name: 'Price', type: 'Price' },
				{ name: 'prices', type: 'List<Price>' },
			],
		});
		expect(symbols[1]).toMatchObject({
			line: 23,
			signature: 'public async Task<Price> Add(Price price)',
			doc: 'Adds one.\n@param price What to add.',
			decorators: ['HttpPost("add")'],
		});
		expect(fileOf(facts, 'App/Price.cs').symbols[0]?.fields).toEqual([
			{ name: 'Cents', line: 2, type: 'int', decorators: ['Range(1, 9)'] },
		]);
		expect(fileOf(facts, 'App/ResultOfT.cs').symbols[0]?.bases).toEqual([
			{ name: 'Result', path: 'App/Result.cs' },
		]);
		expect(facts.files.filter(({ isTest }) => isTest).map(({ path }) => path)).toEqual([
			'App.Tests/Checks.cs',
		]);
	});

	test('usings reach the files whose names are used', () => {
		expect(importsOf(facts, cart)).toEqual([
			'built-in System.Linq',
			'package Microsoft.EntityFrameworkCore',
			'App/Extensions.cs',
			'App/Price.cs',
			'App/Cart.Saving.cs',
			'App/Result.cs',
			'App/ResultOfT.cs',
			'App/Tax.cs',
		]);
	});

	test('calls follow partial classes, global usings, generics and extensions', () => {
		expect(callsIn('Add')).toEqual([
			'Cart.Saving.cs#Cart.Save',
			'Cart.Saving.cs#Cart.Add',
			'Result.cs#Result.Check',
			'Price.cs#Price.Round',
			'Tax.cs#Tax.Rate',
			'Price.cs#Price.Of',
			'Price.cs#Price',
		]);
		expect(callsIn('Total')).toEqual([
			'Price.cs#Price.Round',
			'Cart.cs#Cart.Add',
			'Extensions.cs#Extensions.Half',
			'Price.cs#Price.Round',
			'ResultOfT.cs#Result',
			'Extensions.cs#Extensions.Slug',
		]);
		expect(callsOf(facts, 'App/Program.cs')).toEqual([
			'(top) > App/Cart.cs#Cart',
			'(top) > App/Cart.cs#Cart.Add',
		]);
	});

	test("a local function, an extension out of scope and another project's usings give nothing certain", () => {
		expect(callsIn('Others')).toEqual(['Extensions.cs#Extensions.AddShop?']);
		expect(callsOf(facts, 'App.Tests/Checks.cs')).toEqual([]);
	});

	test('a condition that cuts through a declaration loses nothing', async () => {
		const code = 'interface A {\n void One()\n#if X\n { Two(); }\n#else\n ;\n#endif\n void Two();\n}';
		expect(callsOf(await factsOf({ 'A.cs': code }), 'A.cs')).toEqual(['A.One > A.cs#A.Two']);
	});

	test('a file with a syntax error gives what can be read', async () => {
		const broken = await factsOf({
			'A.cs': 'class A {\n void One() { int x = ; }\n void Two() { One(); }\n}',
		});
		expect(symbolsOf(broken, 'A.cs')).toEqual(['class A', 'method A.One', 'method A.Two']);
		expect(callsOf(broken, 'A.cs')).toEqual(['A.Two > A.cs#A.One']);
	});
});

test("a namespace is a library's by the project's references, not by its first word", async () => {
	const read = await factsOf({
		'Shop.csproj': '<Project><ItemGroup><PackageReference Include="Acme.Guards" /></ItemGroup></Project>',
		'Guards.cs': 'namespace Acme.Guards; class More {}',
		'Cart.cs': 'namespace Microsoft.Shop.Carts; class Cart {}',
		'A.cs': 'using Acme.Guards;\nusing Microsoft.Shop;\nclass A {}',
	});
	expect(importsOf(read, 'A.cs')).toEqual(['package Acme.Guards', 'unresolved Microsoft.Shop']);
});
