import type { Language } from '../language';
import { words } from '../words';
import { rubyLocator } from './locator';

export const ruby: Language = {
	locator: rubyLocator,
	exposes: 'exports',
	// For constants, which are found in the types around the code and in their ancestors.
	implicitThis: true,
	library: {
		commonMethods: new Set(
			words(`any? call class clear close count delete dup each each_key each_pair each_value empty? fetch find first hash
			include? inspect is_a? join key? keys last length map match merge merge! name new nil? pop push read reject
			respond_to? select send shift size sort split strip to_a to_h to_i to_json to_s uniq values write`),
		),
		methods: {
			element: ['first', 'last', 'find', 'detect', 'pop', 'shift', 'sample', 'fetch', 'min_by', 'max_by'],
			same: ['select', 'filter', 'reject', 'sort', 'sort_by', 'uniq', 'compact', 'reverse', 'to_a'],
			mapped: ['map', 'collect', 'filter_map'],
		},
	},
};
