import type { SettingGroup } from '../settings';
import { PUBLISHING_ROWS } from './publishing-rows';
import { SOURCE_ROWS } from './source-rows';

export function advancedGroup(): SettingGroup {
	return { type: 'group', heading: 'Advanced', items: [...PUBLISHING_ROWS, ...SOURCE_ROWS] };
}
