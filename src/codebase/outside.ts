import { groupBy, rankBy, unique } from '../base/collections';
import { memoizeWeakly } from '../base/memoize';
import type { Codebase } from './codebase';
import { productFiles } from './roles';

/** A database, a queue or a service that the product talks to. */
export interface OutsideSystem {
	kind: 'database' | 'service';
	name: string;
	/** Each file that talks to it, with the table or the package that it uses, or the request that it sends. */
	uses: { path: string; table?: string; through?: string }[];
	/** Only a host that the code names. */
	isHost?: boolean;
}

const RELATIONAL = /^(PostgreSQL|MySQL|SQLite)$/;

/** By the names of their client packages, in any ecosystem. */
const CLIENTS: [name: string, packages: RegExp][] = [
	['Kafka', /kafka|sarama/],
	['RabbitMQ', /rabbitmq|^(amqplib|amqp|(aio-)?pika|bunny|lapin)$/],
	['NATS', /^nats(-py)?$|nats-io/],
	['Memcached', /memcache|^dalli$/],
	['Elasticsearch', /elasticsearch/],
	['Amazon S3', /[-/:.]s3$/],
	['AWS', /^(boto3|aws-sdk)$/],
	['Firebase', /^firebase(-admin)?$/],
	['Supabase', /supabase/],
	['Stripe', /(^|[/:])stripe($|[-/.:])/],
	['Twilio', /twilio/],
	['OpenAI', /(^|[/-])openai($|-go)/],
	['Anthropic', /anthropic/],
	['Socket.IO', /^socket\.io-client$/],
	['a mail server', /^(nodemailer|emails|flask-mail|mailkit|lettre)$|starter-mail$|gomail/],
];

/** Databases first, and then the services that the most files use. */
export const outsideSystems = memoizeWeakly((codebase: Codebase): OutsideSystem[] => {
	const files = productFiles(codebase);
	const product = new Set(files.map(({ path }) => path));
	const { stack, dependencies } = codebase.facts.project;
	const usesOf = (isClient: (name: string) => boolean) =>
		dependencies.flatMap(({ name, importers, optional }) =>
			!optional && isClient(name)
				? importers.filter((path) => product.has(path)).map((path) => ({ path, through: name }))
				: [],
		);
	const tables = files.flatMap(({ path, details }) =>
		(details.tableAccesses ?? []).map(({ table }) => ({ path, table })),
	);
	const databases = stack.filter(({ category }) => category === 'database');
	const relational = tables.length > 0 ? databases.filter(({ name }) => RELATIONAL.test(name)) : [];
	const others = databases.filter((one) => !relational.includes(one));
	// A document database has tables only as a mapper declares them.
	const holders =
		relational.length > 0 ? relational : others.filter(({ name }) => name === 'MongoDB' && tables.length > 0);
	const requests = files.flatMap(({ path, details }) =>
		(details.requests ?? []).flatMap(({ route, service = '', method }) =>
			!route && /^[a-z\d-]+(\.[a-z\d-]+)*\.[a-z]{2,}$/.test(service)
				? { path, service, through: method }
				: [],
		),
	);
	const services: OutsideSystem[] = [
		...CLIENTS.map(([name, form]) => ({
			kind: 'service' as const,
			name,
			uses: usesOf((own) => form.test(own.toLowerCase())),
		})),
		...[...groupBy(requests, ({ service }) => service)].map(([name, uses]) => ({
			kind: 'service' as const,
			name,
			uses,
			isHost: true,
		})),
	];
	const stores: OutsideSystem[] = [
		{ kind: 'database', name: holders.map(({ name }) => name).join(' or ') || 'a database', uses: tables },
		...others
			.filter((one) => !holders.includes(one))
			.map(({ name, dependency }) => ({
				kind: 'database' as const,
				name,
				uses: usesOf((own) => own === dependency),
			})),
	];
	// `api.stripe.com` is Stripe.
	const named = services.flatMap(({ name, uses, isHost }) =>
		isHost || uses.length === 0 ? [] : name.toLowerCase(),
	);
	const distinct = services.filter(({ name, isHost }) => !isHost || !named.some((own) => name.includes(own)));
	return [
		...stores,
		...rankBy(distinct, ({ uses, isHost }) => unique(uses.map(({ path }) => path)).length + (isHost ? 0 : 1)),
	].filter(({ uses }) => uses.length > 0);
});
