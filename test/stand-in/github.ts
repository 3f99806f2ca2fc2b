// GitHub Enterprise Server as far as publishing uses it: git over HTTP, and the REST API's list, create and merge
// for pull requests. The rules are from GitHub's OpenAPI description and its page "Troubleshooting the REST API".
import { text } from 'node:stream/consumers';
import { join } from 'pathe';
import { onTestFinished } from 'vitest';
import { startGitServer } from '../harness/git-server';
import { git, makeFolder } from '../harness/sources';

export const TOKEN = 'dummy-github-token';
const PULLS = /^\/api\/v3\/repos\/acme\/notes\/pulls(?:\/(\d+)(?:\/merge)?)?$/;
const CREATE = {
	title: 'string',
	head: 'string',
	head_repo: 'string',
	base: 'string',
	body: 'string',
	maintainer_can_modify: 'boolean',
	draft: 'boolean',
	issue: 'number',
};
const MERGE = { commit_title: 'string', commit_message: 'string', sha: 'string', merge_method: 'string' };

class Refusal extends Error {
	constructor(
		readonly status: number,
		message: string,
		readonly errors?: object[],
	) {
		super(message);
	}
}

const invalid = (error: object) =>
	new Refusal(422, 'Validation Failed', [{ resource: 'PullRequest', ...error }]);

function bodyOf(raw: string, fields: object) {
	let body;
	try {
		body = JSON.parse(raw);
	} catch {
		throw new Refusal(400, 'Problems parsing JSON');
	}
	if (body?.constructor !== Object) throw new Refusal(400, 'Body should be a JSON object');
	if (Object.entries(body).some(([key, value]) => typeof value !== fields[key]))
		throw new Refusal(422, 'Invalid request');
	return body;
}

/**
 * Serves the private repository acme/notes, which starts empty. `before(step)` may answer in its place with
 * `[status, body, headers]`, at the steps fetch, push, list, create and merge.
 */
export async function startGitHub() {
	const root = makeFolder({}, 'github');
	const bare = join(root, 'acme/notes.git');
	git(root, 'init', '--bare', bare);
	git(bare, 'config', 'http.receivepack', 'true');
	git(bare, 'config', 'receive.fsckObjects', 'true');
	const tip = (branch: string) => git(bare, 'for-each-ref', '--format=%(objectname)', `refs/heads/${branch}`);
	const hub = {
		bare,
		tip,
		pulls: [],
		steps: [],
		isPublic: false,
		isWritable: false,
		before: undefined,
		mergeability: { mergeable: true, mergeable_state: 'blocked' },
	};

	function list(query: URLSearchParams) {
		const [state, head, base] = [query.get('state') ?? 'open', query.get('head'), query.get('base')];
		if (!['open', 'closed', 'all'].includes(state)) throw invalid({ field: 'state', code: 'invalid' });
		// Without its owner, a head filters nothing.
		const fits = (pull) =>
			[pull.state, 'all'].includes(state) &&
			(!head?.includes(':') || head === `acme:${pull.head.ref}`) &&
			(!base || base === pull.base.ref);
		return [200, hub.pulls.filter(fits)];
	}

	function create(raw: string) {
		const { title, head, base, body } = bodyOf(raw, CREATE);
		if (!head || !base) throw new Refusal(422, 'Invalid request');
		if (!title) throw invalid({ field: 'title', code: 'missing_field' });
		for (const [field, branch] of Object.entries({ head, base }))
			if (!tip(branch)) throw invalid({ field, code: 'invalid' });
		if (hub.pulls.some((pull) => pull.state === 'open' && pull.head.ref === head))
			throw invalid({ code: 'custom', message: `A pull request already exists for acme:${head}.` });
		if (git(bare, 'rev-list', `${base}..${head}`) === '')
			throw invalid({ code: 'custom', message: `No commits between ${base} and ${head}` });
		const number = hub.pulls.length + 1;
		hub.pulls.push({
			number,
			html_url: `${server.url}/acme/notes/pull/${number}`,
			state: 'open',
			title,
			body,
			head: { ref: head },
			base: { ref: base },
		});
		return [201, hub.pulls.at(-1)];
	}

	function merge(number: number, raw: string) {
		const { sha, merge_method: method = 'merge', commit_title: title } = bodyOf(raw, MERGE);
		const pull = hub.pulls[number - 1];
		if (!pull) throw new Refusal(404, 'Not Found');
		if (!['merge', 'squash', 'rebase'].includes(method)) throw new Refusal(422, 'Invalid request');
		if (method !== 'squash') throw new Refusal(405, 'Only squash merges are allowed on this repository.');
		if (sha && sha !== tip(pull.head.ref))
			throw new Refusal(409, 'Head branch was modified. Review and try the merge again.');
		let tree;
		try {
			tree = pull.state === 'open' && git(bare, 'merge-tree', '--write-tree', pull.base.ref, pull.head.ref);
		} catch {
			// A conflict.
		}
		if (!tree) throw new Refusal(405, 'Pull Request is not mergeable');
		const commit = git(bare, 'commit-tree', tree, '-p', pull.base.ref, '-m', title ?? pull.title);
		git(bare, 'update-ref', `refs/heads/${pull.base.ref}`, commit);
		pull.state = 'closed';
		return [200, { sha: commit, merged: true, message: 'Pull Request successfully merged' }];
	}

	const intercepted = (step: string) => {
		hub.steps.push(step);
		return hub.before?.(step);
	};

	async function api({ method, headers }, url: URL, raw: string) {
		const [path, number] = PULLS.exec(url.pathname) ?? [];
		if (!headers['user-agent']) throw new Refusal(403, 'A User-Agent header is required');
		if ((headers['x-github-api-version'] ?? '2022-11-28') !== '2022-11-28')
			throw new Refusal(400, 'Not a supported version');
		if (!/json|\*\/\*/.test(headers.accept ?? '')) throw new Refusal(415, 'Unsupported Accept header');
		if (!headers.authorization || !path) throw new Refusal(404, 'Not Found');
		if (![`Bearer ${TOKEN}`, `token ${TOKEN}`].includes(headers.authorization))
			throw new Refusal(401, 'Bad credentials');
		if (number && method === 'PUT') return (await intercepted('merge')) ?? merge(Number(number), raw);
		if (number && method === 'GET') return [200, { ...hub.pulls[Number(number) - 1], ...hub.mergeability }];
		if (!number && method === 'GET') return (await intercepted('list')) ?? list(url.searchParams);
		if (!number && method === 'POST') return (await intercepted('create')) ?? create(raw);
		throw new Refusal(404, 'Not Found');
	}

	async function gitRefusal({ headers, url }) {
		const isPush = url.includes('git-receive-pack');
		const password = atob(headers.authorization?.replace(/^Basic /, '') ?? '').split(':')[1];
		if (password !== TOKEN && !(isPush ? hub.isWritable : hub.isPublic))
			return [401, '', { 'www-authenticate': 'Basic realm="GitHub"' }];
		return intercepted(isPush ? 'push' : 'fetch');
	}

	const server = await startGitServer(root, async (request, response, answer) => {
		const url = new URL(request.url, 'http://127.0.0.1');
		const reply = url.pathname.startsWith('/api/')
			? await api(request, url, await text(request)).catch(({ status = 500, message, errors }) => [
					status,
					{ message, errors, documentation_url: 'https://docs.github.com/rest' },
				])
			: await gitRefusal(request);
		if (!reply) return response.end(await answer());
		const [status, body, headers] = reply;
		response.writeHead(status, headers).end(typeof body === 'string' ? body : JSON.stringify(body));
	});
	onTestFinished(server.close);
	return Object.assign(hub, server, {
		remote: `${server.url}/acme/notes.git`,
		host: new URL(server.url).host,
	});
}
