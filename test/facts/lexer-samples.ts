/** Valid code with many kinds of token, for each grammar whose lexers the build splits. */
export const LEXER_SAMPLES: Record<string, string> = {
	c: String.raw`#include <stdio.h>
#define A(x) 0x1fULL \
	+ (x)
#if defined(B) && B >= 2
typedef struct node { unsigned bits : 3; struct node *next; } node_t;
#else
enum { LOW = 0b101, HIGH = 017 };
#endif
/* A block. */ // A line.
static int f(void) { return u8"é"[1.5e3]; }
__attribute__((unused)) int g(const char *restrict s, ...) {
	for (size_t i = 0; s[i] != '\n'; i++) { n <<= 2; n ^= ~p->bits % sizeof(long); }
	switch (L'\x41') { case 1: goto end; default: break; }
end:
	return s ? 0x1.8p-2f : puts("a\t\u00e9" "b");
}
`,
	cpp: String.raw`#include <vector>
#pragma once
namespace shop::v1 {
template <typename T, int... N> requires std::integral<T>
class Cart final : public Base<T> {
public:
	[[nodiscard]] explicit Cart(T &&item) noexcept : items_{std::move(item)} {}
	virtual ~Cart() = default;
	auto operator<=>(const Cart &) const = delete;
	Task run() { co_await next(1'000'000ull, 2.5e-3f, 10_km, U'\u00e9'); co_return; }
private:
	std::vector<std::vector<T>> items_; // A line.
};
}
/* A block. */
constexpr auto raw = R"x(a "é" \n)x";
int main() try {
	auto [a, b] = [&, n = 0x1F](auto... all) mutable -> int { return (all + ...); }(nullptr);
	if (not a and b) throw new Error(static_cast<char>((p.*member)()), u8"a\tb");
} catch (...) { delete[] p; }
`,
	c_sharp: String.raw`global using static System.Math;
#nullable enable
namespace Shop.Orders;
#region Orders
/// <summary>An order.</summary>
[Serializable, Route("api/[controller]")]
public sealed partial record Order<T>(int Id) : IOrder where T : class, new()
{
	public required string? Name { get; init; } = @"C:\a ""é""";
	public event Action Changed { add { } remove { } }
	public static implicit operator decimal(Order<T> o) => 1_000.5m + 0xFFul + 0b10 + 2e-3f;
	/* A block. */
	public async Task<int> Sum(params int[] @all)
	{
		var text = $"{Id,4:N2} {{a}}\t{Name?[^1] ?? '\u00e9'}" + """raw "one" """ + "b"u8;
		var query = from n in @all where n is > 0 and not 9 orderby n descending select n >>> 1;
		await foreach (var n in Items(1..3)) total ??= n switch { 0 => null, _ => checked(n << 2) };
		return default!;
	}
}
#endregion
`,
	kotlin: String.raw`@file:JvmName("Shop")
package shop.orders

import kotlin.math.max as larger

/** An order. */
sealed class Order<out T : Any>(private val id: Long = 0xFF_FFL) : Base(), Named by names {
	lateinit var name: String // A line.
	val total: Double
		get() = 1_000.5e-3 + 2f + 0b10u
	companion object {
		const val MARK = '\u00e9'
	}
}

suspend inline fun <reified T> List<T>?.sum(vararg all: Int, each: (T) -> Unit): String {
	outer@ for (n in 0..<10 step 2) {
		when {
			n !in all && n !is Long -> continue@outer
			else -> this?.forEach { each(it as? T ?: return@forEach) }
		}
	}
	return "é\t$name" + """raw "one" $id""" + all!!::class
}
`,
	ruby: String.raw`require 'json' # A line.
=begin
A block.
=end
module Shop
	class Order < Base::Record
		attr_reader :id, :"a b"
		@@count ||= 1_000 + 0x1F + 0b10 + 2.5e-3 + 3r + 2i
		def self.total?(a, *all, key: nil, **rest, &block) = a <=> $stdout
		def []=(index, value)
			@items&.each_with_index { |item, n| yield item unless n.zero? }
			case value
			in { name: String => name, **nil } then "é\t#{name}\u00e9"
			in [1.., *] then %w[a b] + %i(c d) + [?a, ->(x) { x ** 2 }]
			end
			puts <<~TEXT if value =~ /\A(?<a>\d+)#{index}/ix and not defined?($1)
				Total: #{index}
			TEXT
		rescue KeyError => error
			retry
		ensure
			__FILE__
		end
	end
end
`,
	swift: String.raw`@testable import Foundation

/// An order.
@MainActor public final class Order<T: Hashable & Sendable>: Base where T.ID == Int {
	private(set) weak var owner: (any Owner)? // A line.
	lazy var total = 1_000.5e-3 + 0x1Fp2 + 0b10 + 0o17 { didSet { count &+= 1 } }
	/* A /* nested */ block. */
	convenience init?(_ all: Int..., each: @escaping (inout T) throws -> Void) async rethrows {
		guard let first = try? await load(\.name), #available(iOS 15, *) else { return nil }
		for case let n? in 0..<10 where n !== first { defer { all.map { $0 ?? 1 } } }
		switch first as? Kind {
		case .some(1...3): fallthrough
		default: print("é\t\(first!) \u{1F600}", #"raw "one""#, #selector(run), #file)
		}
	}
}
indirect enum Tree { case leaf, node(Tree, größe: Int) }
let 🙂 = """
	Two
	lines
	"""
`,
};
