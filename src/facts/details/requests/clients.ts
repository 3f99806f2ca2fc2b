/** An HTTP client. All take their method and their address in one of the ways that `requestOf` reads. */
export interface Client {
	/** Tried on `origin#names`: the module or the declared type, then the names up to the call. */
	callee: RegExp;
	/** What it sends, where neither its name nor its arguments say. */
	method?: string;
	/** It is set up with no base address, so a path is the whole path. */
	hasNoBase?: boolean;
}

const VERB = '(get|post|put|patch|delete|del|head|options)';
const pattern = (source: string) => new RegExp(source.replaceAll('VERB', VERB), 'i');

export const CLIENTS: Client[] = [
	// JavaScript
	{
		callee: /#((window|globalThis|self|event)\.)?fetch$|^#(EventSource|Request)$|^swr\b.*#useSWR\w*$/,
		hasNoBase: true,
	},
	{
		callee:
			/#(\$fetch|ofetch|use(Lazy)?Fetch)(\.create\.|\.raw)?$|^((node|cross|isomorphic)-(un)?fetch)#\w+$|^undici#request$/,
	},
	{ callee: /#navigator\.sendBeacon$/, method: 'POST', hasNoBase: true },
	{ callee: /XMLHttpRequest\W.*open$/, hasNoBase: true },
	{ callee: pattern('#(\\$|jQuery)\\.(ajax|getJSON|VERB)$'), hasNoBase: true },
	{
		callee: pattern(
			'^(axios|redaxios|ky|got|superagent[\\w-]*|supertest|openapi-fetch|needle|request(-promise)?)#(\\w+|.*\\.(VERB|request|))$',
		),
	},
	{ callee: pattern('^(node:)?https?#(\\w+\\.)?(get|request)$') },
	{
		callee: pattern(
			'(^(HttpClient|HttpService|Axios(Instance)?|KyInstance)#.*|[#.]\\$?(_?http(_?Client|Service)?|axios))\\.(VERB|request)$',
		),
	},
	// Python
	{
		callee: pattern(
			'^(requests|httpx|aiohttp|urllib3|(\\w+\\.)?(Async|Test)?Client(Session)?|requests\\.Session)#(.*\\.)?(VERB|request|stream)$',
		),
	},
	{ callee: /^urllib(\.request)?#(.*\.)?(urlopen|Request)$/, hasNoBase: true },
	// Go
	{
		callee:
			/#http(test)?\.(DefaultClient\.)?(Get|Head|Post(Form)?|NewRequest(WithContext)?)$|^\*?http\.Client#.*\.(Get|Head|Post(Form)?)$/,
		hasNoBase: true,
	},
	{ callee: pattern('(resty.*|\\.R)\\.(\\w+\\.)*VERB$') },
	// Java and Kotlin
	{ callee: pattern('Rest(Template|Operations)\\b.*\\.(VERB(For\\w+)?|exchange)$') },
	{ callee: /(Web(Test)?|Rest)Client.*\.uri$/i },
	{
		callee: /HttpRequest\.newBuilder(\..*uri)?$|Request\.Builder\..*url$|#Http(Get|Post|Put|Patch|Delete)$/,
		hasNoBase: true,
	},
	// .NET
	{
		callee: pattern(
			'(HttpClient|CreateClient|[#.]_?http)\\b.*\\.VERB\\w*Async$|#(HttpRequestMessage|RestRequest)$',
		),
	},
	// Ruby
	{
		callee: pattern(
			'#(Faraday|HTTParty|RestClient|HTTP|Excon)\\.(.*\\.)?VERB$|#Net\\.HTTP\\.(VERB(_response|_form)?|VERB\\.new)$',
		),
	},
];

/** What may be a client by its name alone. It counts only where its path is one of our routes. */
export const LIKELY_CLIENT = pattern(
	'(http|client|api|axios|request|agent|session|instance|fetch|service|backend)\\w*(\\.\\w+)*\\.\\$?(VERB(Json|\\w*Async)?|request)$|#\\w*(fetch|request|api|http)\\w*$',
);

/** In a test, whatever is sent to a route of ours is sent by the framework's test client. */
export const TEST_CLIENT = pattern(
	'[#.](VERB(_json|Json|For\\w+|\\w*Async)?|visit|request|inject|open|uri|exchange|multipart|generic)$',
);

/** These answer a request in our place, or only build one. */
export const STAND_IN =
	/mock(?!mvc)|nock|msw|responses|respx|httpretty|stub|intercept|(?<!Client)factory\b(?!\.CreateClient)|[#.]rf\./i;
