import { entriesAt, textAt } from '../syntax/data';
import { json } from '../syntax/formats';
import type { Ecosystem, LockedPackage } from './ecosystem';
import { byPrefix, indexBy, namesTable } from './matching';
import { readPipfile, readPyproject } from './python-pyproject';
import { readRequirements } from './python-requirements';
import { readSetupCfg, readSetupPy } from './python-setup';
import { tomlPackages } from './lock-formats';

/** Distributions whose modules cannot be told from their names. */
const MODULES = namesTable(`
	pyyaml yaml, pillow PIL, beautifulsoup4 bs4, scikit-learn sklearn, scikit-image skimage, opencv-python cv2
	opencv-python-headless cv2, opencv-contrib-python cv2, python-dotenv dotenv, python-dateutil dateutil, pyjwt jwt
	attrs attr, djangorestframework rest_framework, djangorestframework-simplejwt rest_framework_simplejwt
	django-filter django_filters, django-cors-headers corsheaders, mysqlclient MySQLdb, mysql-connector-python mysql
	protobuf google.protobuf, grpcio grpc, pyopenssl OpenSSL, pycryptodome Crypto, pycryptodomex Cryptodome
	dnspython dns, pymupdf fitz, pymongo bson gridfs, setuptools pkg_resources, pytest _pytest, argon2-cffi argon2
	matplotlib mpl_toolkits, pywin32 win32api win32con win32com, google-api-python-client googleapiclient
	websocket-client websocket, factory-boy factory, pygobject gi, pysocks socks
	google-auth google.auth google.oauth2, apache-airflow airflow, faiss-cpu faiss, opentelemetry-api opentelemetry`);

/** Common distributions that are called as their module is. */
const SELF_NAMED = new Set(
	`aiohttp anyio asgiref blinker boto3 certifi colorama cryptography docutils idna importlib-metadata ipython itsdangerous
	lxml markupsafe packaging pygments pytz rich scipy selenium six sqlparse starlette tqdm typer typing-extensions urllib3
	uvicorn`.split(/\s+/),
);

const keyOf = (name: string) => name.toLowerCase().replace(/[-_.]+/g, '-');
const DISTRIBUTIONS = indexBy(
	[...MODULES].map(([name, aliases]) => ({ name, aliases })),
	({ aliases }) => aliases,
);

export const python: Ecosystem = {
	name: 'pypi',
	languages: ['python'],
	manifests: [
		{ path: /(^|\/)pyproject\.toml$/, read: readPyproject },
		{ path: /(^|\/)setup\.cfg$/, read: readSetupCfg },
		{ path: /(^|\/)setup\.py$/, read: readSetupPy },
		{ path: /(^|\/)Pipfile$/, read: readPipfile },
		{
			path: /(^|\/)(\w+[-_.])?requirements([-_.][\w.-]+|\d*\/[\w.-]+|\d*)\.(txt|in)$/i,
			nestsInTests: true,
			read: readRequirements,
		},
	],
	locks: {
		'uv.lock': tomlPackages,
		'poetry.lock': tomlPackages,
		'pdm.lock': tomlPackages,
		'Pipfile.lock': readPipfileLock,
	},
	validName: /^[a-zA-Z\d][\w.-]*$/,
	keyOf,
	matcher(packages) {
		const index = indexBy(
			packages,
			({ name }) => [keyOf(name)],
			({ name }) => (MODULES.get(keyOf(name)) ?? []).map(keyOf),
			({ name }) => [keyOf(name).replace(/^(python-?|py-?|django-)|-(python|py|binary|sdk)$/g, '')],
			({ name }) => [keyOf(name).replaceAll('-', '')],
		);
		// `from google.cloud import storage` means google-cloud-storage.
		return ({ specifier, names, builtIn }) =>
			builtIn ? undefined : byPrefix(index, [...specifier.split('.'), ...names.slice(0, 1)].map(keyOf), '-');
	},
	undeclared: (entry) => DISTRIBUTIONS.get(entry.package)?.name ?? entry.package,
	isRegistered: (name) => MODULES.has(keyOf(name)) || SELF_NAMED.has(keyOf(name)),
	addresses: (name) => ({ registryUrl: `https://pypi.org/project/${keyOf(name)}/` }),
};

function readPipfileLock(text: string): LockedPackage[] {
	const data = json(text);
	return [...entriesAt(data, 'default'), ...entriesAt(data, 'develop')].map(([name, one]) => ({
		name,
		version: textAt(one, 'version')?.replace('==', ''),
	}));
}
