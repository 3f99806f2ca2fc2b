import { join } from 'pathe';

/** A question, and the one file that answers it. Model-labelled from the source, before the search was written. */
type Labelled = [question: string, file: string];

export const QUESTIONS: Record<string, Labelled[]> = {
	'/usr/lib/python3/dist-packages/django': [
		['Where is login handled?', 'contrib/auth/__init__.py'],
		['How are passwords hashed before they are stored?', 'contrib/auth/hashers.py'],
		['What protects forms against cross-site request forgery?', 'middleware/csrf.py'],
		['How is a URL matched to a view?', 'urls/resolvers.py'],
		[
			'How does it work out which migrations are needed after a model changes?',
			'db/migrations/autodetector.py',
		],
		['How does the development server restart when I edit a file?', 'utils/autoreload.py'],
		['Where is a transaction rolled back when an exception is raised?', 'db/transaction.py'],
		['How is a long list split into pages?', 'core/paginator.py'],
	],
	'/usr/lib/python3/dist-packages/flask': [
		['How is the session cookie signed?', 'sessions.py'],
		['How do I load settings from environment variables?', 'config.py'],
		['What happens when a view raises an exception?', 'app.py'],
		['How does the command line find my application?', 'cli.py'],
		['Where does it look for a template?', 'templating.py'],
	],
	[join(import.meta.dirname, '../../node_modules/rxjs/src')]: [
		['What happens to an error that nobody handles?', 'internal/util/reportUnhandledError.ts'],
		['Where are HTTP requests sent?', 'internal/ajax/ajax.ts'],
		['How is a promise turned into an observable?', 'internal/observable/innerFrom.ts'],
		['How do late subscribers get earlier values?', 'internal/ReplaySubject.ts'],
		['Where are marble diagrams parsed?', 'internal/testing/TestScheduler.ts'],
		['What runs the cleanup when I unsubscribe?', 'internal/Subscription.ts'],
		['How is the number of concurrent inner subscriptions limited?', 'internal/operators/mergeInternals.ts'],
	],
};
