import { beforeAll, expect, test } from 'vitest';
import type { Facts } from '../../../src/facts/facts';
import { callsOf, factsOf, fileOf, importsOf, symbolsOf } from '../facts-of';

const SHOP = {
	'lib/shop.rb': `require 'json'
require 'rack/utils'
require 'shop/cart'
require_relative 'shop/missing'
require File.expand_path('../shop/record', __FILE__)

module Shop
  autoload :Price, 'shop/price'
  def self.logger = Log.new
end
`,
	'lib/shop/record.rb': `module Shop
  class Record
    def self.find(id) = new
    def save; end
    def stamp; end
  end
  class Log < Logger
    def note(text) = save
  end
  class Record::Error < StandardError
    def code; end
  end
end
`,
	'lib/shop/cart/audit.rb': `module Shop
  class Cart
    module Audit
      def stamp; end
      module ClassMethods
        def audited; end
      end
    end
  end
end
`,
	'lib/shop/price.rb': `module Shop
  Price = Struct.new(:cents) do
    def round = cents
  end
end
`,
	'lib/shop/cart.rb': `# frozen_string_literal: true

module Shop
  # Holds things.
  class Cart < Record
    include Audit
    audited
    attr_reader :price
    LIMIT = 10

    # Starts empty.
    def initialize(owner, size: 1)
      @price = Price.new(0)
    end

    def save
      stamp
      price.round
      super
    rescue Record::Error => error
      error.code
    end

    class << self
      def build = find(1)
    end

    # For friends.
    protected def peek; end

    private

    def hidden(stamp)
      stamp
      Cart.save
      "text".save
    end
  end
end
`,
	'bin/run.rb': `def announce(thing) = thing.note
cart = Shop::Cart.new(nil)
cart.save
Shop.logger.note('a')
[cart].each { |one| one.price.round }
announce cart
`,
	'spec/spec_helper.rb': '',
	'spec/cart_spec.rb': `require 'spec_helper'
RSpec.describe Shop::Cart do
  let(:announce) { Shop::Cart.new }
  it('saves') { announce.save }
end
`,
};

let facts: Facts;
beforeAll(async () => {
	facts = await factsOf(SHOP);
});

test('symbols', () => {
	expect(fileOf(facts, 'lib/shop/cart.rb').symbols).toMatchObject([
		{
			name: 'Cart',
			kind: 'class',
			signature: 'class Cart < Record',
			doc: 'Holds things.',
			fields: [{ name: 'price' }],
			bases: [
				{ name: 'Audit', path: 'lib/shop/cart/audit.rb' },
				{ name: 'Record', path: 'lib/shop/record.rb' },
			],
		},
		{ name: 'Cart.LIMIT', kind: 'constant', signature: 'LIMIT = 10' },
		{ kind: 'constructor', signature: 'def initialize(owner, size: 1)', doc: 'Starts empty.' },
		{ name: 'Cart.save', signature: 'def save', visibility: 'public', line: 16, endLine: 22 },
		{ name: 'Cart.build', kind: 'method' },
		{ name: 'Cart.peek', visibility: 'protected', doc: 'For friends.' },
		{ name: 'Cart.hidden', visibility: 'private' },
	]);
	expect(symbolsOf(facts, 'lib/shop.rb')).toEqual(['namespace Shop', 'method Shop.logger']);
	expect(symbolsOf(facts, 'lib/shop/price.rb')).toEqual(['class Price', 'method Price.round']);
	expect(symbolsOf(facts, 'lib/shop/cart/audit.rb').slice(0, 2)).toEqual([
		'trait Audit',
		'method Audit.stamp',
	]);
	expect(fileOf(facts, 'spec/cart_spec.rb').isTest).toBe(true);
});

test('requires, and constants that need none', () => {
	expect(importsOf(facts, 'lib/shop.rb')).toEqual([
		'built-in json',
		'package rack',
		'lib/shop/cart.rb',
		'unresolved shop/missing',
		'lib/shop/record.rb',
		'lib/shop/price.rb',
	]);
	expect(importsOf(facts, 'lib/shop/cart.rb')).toEqual([
		'lib/shop/cart/audit.rb',
		'lib/shop/price.rb',
		'lib/shop/record.rb',
	]);
	expect(importsOf(facts, 'spec/cart_spec.rb')).toEqual(['spec/spec_helper.rb', 'lib/shop/cart.rb']);
});

test('calls follow mixins before the superclass, and tell a class from its instances', () => {
	expect(callsOf(facts, 'lib/shop/cart.rb')).toEqual([
		'Cart > lib/shop/cart/audit.rb#Audit.ClassMethods.audited',
		'Cart.initialize > lib/shop/price.rb#Price',
		'Cart.save > lib/shop/cart/audit.rb#Audit.stamp',
		'Cart.save > lib/shop/price.rb#Price.round',
		'Cart.save > lib/shop/record.rb#Record.save',
		'Cart.save > lib/shop/record.rb#Record.Error.code',
		'Cart.build > lib/shop/record.rb#Record.find',
	]);
	expect(callsOf(facts, 'lib/shop/record.rb')).toEqual(['Record.find > lib/shop/record.rb#Record']);
});

test('calls follow constructed and returned objects, and an unknown receiver is a guess', () => {
	expect(callsOf(facts, 'bin/run.rb')).toEqual([
		'announce > lib/shop/record.rb#Log.note?',
		'(top) > lib/shop/cart.rb#Cart',
		'(top) > lib/shop/cart.rb#Cart.save',
		'(top) > lib/shop.rb#Shop.logger',
		'(top) > lib/shop/record.rb#Log.note',
		'(top) > lib/shop/price.rb#Price.round',
		'(top) > bin/run.rb#announce',
	]);
	expect(callsOf(facts, 'spec/cart_spec.rb')).toEqual([
		'(top) > lib/shop/cart.rb#Cart',
		'(top) > lib/shop/cart.rb#Cart.save',
	]);
});

test('a file with a syntax error gives what can be read', async () => {
	const broken = await factsOf({ 'a.rb': 'def one\n  x = = 1\nend\ndef two\n  one\nend\n' });
	expect(callsOf(broken, 'a.rb')).toEqual(['two > a.rb#one']);
});
