import { expect, test } from 'vitest';
import { callsOf, factsOf, fileOf, importsOf } from '../facts-of';

test('absolute and relative imports resolve in a src layout', async () => {
	const facts = await factsOf({
		'src/store/__init__.py': '',
		'src/store/json.py': '',
		'src/store/price.py': 'def rounded(): pass',
		'src/store/web/__init__.py': '',
		'src/store/web/forms.py': '',
		'src/store/web/views.py': `import json, requests.auth
import store.price
from . import forms
from ..price import rounded
from .... import gone
if TYPE_CHECKING:
    from store import json
store.price.rounded()`,
		'tests/test_price.py': 'from store.price import rounded',
	});
	expect(importsOf(facts, 'src/store/web/views.py')).toEqual([
		'built-in json',
		'package requests',
		'src/store/price.py',
		'src/store/web/forms.py',
		'src/store/price.py',
		'unresolved ....',
		'src/store/json.py',
	]);
	expect(fileOf(facts, 'src/store/web/views.py').imports.at(-1)?.typeOnly).toBe(true);
	expect(callsOf(facts, 'src/store/web/views.py')).toEqual(['(top) > src/store/price.py#rounded']);
	expect(importsOf(facts, 'tests/test_price.py')).toEqual(['src/store/price.py']);
});

test('names are followed through __init__, in a source that is itself the package', async () => {
	const facts = await factsOf({
		'__init__.py': 'from .cart import Cart as Basket\nfrom .price import *',
		'cart.py': 'class Cart: pass',
		'price.py': 'def rounded(): pass',
		'main.py': 'from shop import Basket, rounded\nBasket()\nrounded()',
	});
	expect(fileOf(facts, 'main.py').imports).toMatchObject([
		{ path: '__init__.py', declaredIn: ['cart.py', 'price.py'] },
	]);
	expect(callsOf(facts, 'main.py')).toEqual(['(top) > cart.py#Cart', '(top) > price.py#rounded']);
});

test('a star takes only what __all__ lists, or else the public names', async () => {
	const facts = await factsOf({
		'listed.py': '__all__ = ["a"]\n__all__ += ("c",)\ndef a(): pass\ndef c(): pass\ndef open(): pass',
		'plain.py': 'def b(): pass\ndef _hidden(): pass',
		'main.py': 'from listed import *\nfrom plain import *\na()\nb()\nc()\nopen()\n_hidden()',
	});
	expect(callsOf(facts, 'main.py')).toEqual([
		'(top) > listed.py#a',
		'(top) > plain.py#b',
		'(top) > listed.py#c',
	]);
});

test('a package imports its own modules by its full name', async () => {
	const facts = await factsOf({ 'app/__init__.py': 'from app import models', 'app/models.py': 'A = 1' });
	expect(importsOf(facts, 'app/__init__.py')).toEqual(['app/models.py']);
});
