import type { Language } from '../language';
import { phpLocator } from './locator';

export const php: Language = {
	locator: phpLocator,
	exposes: 'exports',
	flatPackages: true,
};
