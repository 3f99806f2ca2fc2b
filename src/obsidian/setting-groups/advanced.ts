import type { SettingGroup } from '../settings';
import { SOURCE_ROWS } from './source-rows';

export function advancedGroup(): SettingGroup {
	return { type: 'group', heading: 'Advanced', items: [...SOURCE_ROWS] };
}
