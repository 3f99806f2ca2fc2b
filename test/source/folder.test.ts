import { expect, test } from 'vitest';
import { openSource } from '../../src/source/open';
import { makeFolder, testHost } from '../harness/sources';

test('lists a folder', async () => {
	const snapshot = await openSource(makeFolder({ 'a/b.ts': '', '.env': 'A=1' }), testHost());
	expect(snapshot.files).toEqual([{ path: 'a/b.ts' }]);
});
