import { typedTokenHost } from '../api/options';
import type { SourceAccess } from '../api/types';
import type { WikiPlugin } from './settings';

export function sourceAccess({ app, settings }: WikiPlugin): SourceAccess {
	return {
		registries: { npm: settings.npmRegistry, pypi: settings.pypiRegistry },
		tokenPlace: 'under “Advanced” in the settings',
		// Another device has a secret's name but not its value, and perhaps a row of its own.
		tokenFor: (wanted) =>
			settings.hostTokens
				.map(({ host, secret }) =>
					secret && typedTokenHost(host) === wanted ? app.secretStorage.getSecret(secret) : null,
				)
				.find(Boolean),
	};
}
