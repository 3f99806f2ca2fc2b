import { expect, test } from 'vitest';
import { factsOf } from './facts-of';

const OWN = {
	'src/main/java/org/market/vendor/Stall.java':
		'// Copyright Market\npackage org.market.vendor;\nclass Stall {}',
	'web/src/vendor/portal.ts': "import 'react';",
	'web/src/Pods/list.ts': '',
	'web/third_party/mail.ts': "import { key } from '../src/settings';",
	'shop/go.mod': 'module shop',
	'shop/vendor/models.py': 'class VendorProfile: pass',
	'apps/vendor/package.json': '{ "dependencies": { "vue": "3" } }',
	'apps/vendor/main.js': '',
};
const COPIES = {
	'vendor/dates.js': '',
	'api/go.mod': 'module api',
	'api/vendor/modules.txt': '',
	'api/vendor/a.io/b/b.go': 'package b\ntype Vendor struct{}',
	'app/static/vendor/chart.js': '',
	'lib/vendor/six.py': '# Copyright (c) 2010 Somebody Else',
	'ui/vendor/slider/LICENSE': '',
	'ui/vendor/slider/src/vendor/index.js': '',
	'ui/third_party/zip.c': '',
	'ios/Podfile': '',
	'ios/Pods/Net/net.swift': '',
};

test('what is in a folder tells whether it is vendored, and not its name alone', async () => {
	const { files, project } = await factsOf({ ...OWN, ...COPIES });
	expect(files.map(({ path }) => path)).toEqual(
		Object.keys(OWN)
			.filter((path) => !/\.(mod|json)$/.test(path))
			.sort(),
	);
	expect(project.dependencies.map(({ name }) => name)).toEqual(['react', 'vue']);
});
