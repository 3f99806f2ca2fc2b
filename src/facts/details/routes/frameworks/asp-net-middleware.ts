import { callsNamed } from '../../code/chains';
import { conditionOf } from '../handlers';
import type { Framework } from '../route-reader';

/** These route a request, or start a pipeline of their own. */
const NOT_MIDDLEWARE = /^Use(Routing|Endpoints|Mvc\w*|When)$/;

/** The `app.Use…()` calls of `Program.cs` or `Startup.cs`. */
export const aspNetMiddleware: Framework = {
	name: 'ASP.NET',
	languages: ['csharp'],
	mayBeIn: ({ path, text }) => /(^|\/)(Program|Startup)\.cs$/.test(path) && text.includes('app.Use'),
	read({ file, routing }) {
		for (const { name, callee, node, target } of callsNamed(file, /(?<=\.)Use\w*(?=[(<])/g)) {
			if (!callee.startsWith('app.') || NOT_MIDDLEWARE.test(name)) continue;
			const guard = name === 'Use' ? 'inline middleware' : (target?.get('name')?.text ?? name);
			routing.filters.push({ framework: 'ASP.NET', guard, condition: conditionOf(node), isRoutine: true });
		}
	},
};
