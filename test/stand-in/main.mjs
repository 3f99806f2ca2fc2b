import { Command } from 'commander';
import { startStandIn } from './server.mjs';

const options = new Command('fake-model')
	.description('A stand-in for a model service, on 127.0.0.1.')
	.option('--port <n>', 'the port to listen on', Number, 0)
	.option('--inbox <dir>', 'write <hash>.request.md there, and wait for <hash>.reply.json')
	.option('--delay <ms>', 'wait before each reply', Number)
	.option('--window <tokens>', 'refuse longer requests', Number)
	.option(
		'--service <name>',
		"openrouter, ollama, lm-studio, azure, restricted, responses or gateway, for OpenAI's protocol",
	)
	.option('--lie', 'add invented names and live text to every reply')
	.parse()
	.opts();

const { url, apiKey } = await startStandIn(options);
process.stdout.write(`The stand-in model is at ${url}, and takes the key "${apiKey}".\n`);
