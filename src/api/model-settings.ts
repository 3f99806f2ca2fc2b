import type { ModelSettings } from '../model/model';
import { type ServiceId, serviceOf } from '../model/services';

/** The settings for one of the known services, with its defaults for what is not given. */
export function modelSettingsFor(
	id: ServiceId,
	given: Partial<Omit<ModelSettings, 'provider'>> = {},
): ModelSettings {
	const service = serviceOf(id);
	const { apiKey = '', baseUrl = service.baseUrl, model = service.model ?? '' } = given;
	return { ...given, provider: service.provider, apiKey, baseUrl, model };
}
