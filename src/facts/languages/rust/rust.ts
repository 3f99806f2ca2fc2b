import type { Language } from '../language';
import { words } from '../words';
import { rustLocator } from './locator';

export const rust: Language = {
	locator: rustLocator,
	exposes: 'everything',
	// An `Option`, a `Result` and a lock count as collections of one.
	library: {
		wrappers: words(
			'Box Rc Arc Pin Cow Ref RefMut MutexGuard RwLockReadGuard RwLockWriteGuard Lazy LazyLock',
		),
		commonMethods: new Set(
			words(`as_bytes as_mut as_ref as_str clear clone cmp collect contains count default deref eq extend fmt from get hash
			insert into into_iter is_empty iter join len map next parse pop push read remove take to_string unwrap
			write filter`),
		),
		holders: words('Result HashSet'),
		methods: {
			element: words('unwrap expect unwrap_or unwrap_or_else unwrap_or_default borrow borrow_mut or_default'),
			same: words(`iter iter_mut into_iter drain as_ref as_mut as_deref as_deref_mut as_slice cloned copied
				filter rev skip take peekable chain collect to_vec ok ok_or ok_or_else or or_else map_err context
				with_context lock read write next peek find first last last_mut pop pop_front pop_back`),
			values: words('get get_mut values values_mut into_values entry'),
			keys: ['keys'],
			mapped: ['map'],
		},
	},
};
