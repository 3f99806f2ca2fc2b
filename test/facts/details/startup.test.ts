import { expect, test } from 'vitest';
import { detailsOf } from './details-of';

type Case = [name: string, files: Record<string, string>, expected: string[]];

const ticks = (code: string) => code.replaceAll('´', '`');
const words = (...parts: (string | undefined)[]) => parts.filter(Boolean).join(' ');

test.each<Case>([
	[
		'Node libraries',
		{
			'a.ts': `import cron from 'node-cron';\nimport { CronJob } from 'cron';\nimport { NIGHTLY, clean } from './b';
				cron.schedule(NIGHTLY, () => clean());
				const jobs = [{ at: '@daily', run: clean }];
				for (const job of jobs) new CronJob(job.at, job.run);
				function later(time, run) { cron.schedule(time, run); setInterval(run, 5); }
				setInterval(clean, 500);`,
			'b.ts': `export const NIGHTLY = '0 3 * * *';\nexport function clean() {}`,
		},
		['0 3 * * * > b.ts#clean', '@daily > b.ts#clean', 'every 500 ms > b.ts#clean'],
	],
	[
		'a ticker in a loop that waits for nothing else but its end',
		{
			'a.go': `package a
func sweep(ctx context.Context) { t := time.NewTicker(time.Hour); for { select { case <-ctx.Done(): return; case <-t.C: clean() } } }
func pump() { t := time.NewTicker(time.Second); for { select { case m := <-messages: send(m); case <-t.C: ping() } } }`,
		},
		['every time.Hour > a.go#sweep'],
	],
	[
		'NestJS',
		{
			'a.ts': `import { Cron } from '@nestjs/schedule';\nclass A {\n@Cron('@daily', { name: 'mail' })\nsend() {}\n}`,
		},
		['mail @daily > a.ts#A.send'],
	],
	[
		'Spring',
		{ 'A.java': 'class A {\n@Scheduled(fixedRate = 5000)\nvoid poll() {}\n}' },
		['fixedRate=5000 > A.java#A.poll'],
	],
	[
		'Python libraries',
		{
			'shop/a.py': `from shop.tasks import clean\napp.conf.beat_schedule = {"nightly": {"task": "shop.tasks.clean", "schedule": crontab(hour=3)}}
sender.add_periodic_task(10, clean.s())\nscheduler.add_job(clean, "interval", hours=2)`,
			'shop/tasks.py': 'def clean(): pass',
		},
		[
			'nightly crontab(hour=3) > shop/tasks.py#clean',
			'every 10 s > shop/tasks.py#clean',
			'interval hours=2 > shop/tasks.py#clean',
		],
	],
	[
		'Go',
		{
			'a.go': `package a\nimport "github.com/robfig/cron/v3"\nfunc a() { c.AddFunc("@hourly", b) }\nfunc b() { for range time.Tick(time.Hour) {} }`,
		},
		['@hourly > a.go#b', 'every time.Hour > a.go#b'],
	],
	[
		'whenever and Solid Queue',
		{
			'app/mail_job.rb': 'class MailJob\ndef perform; end\nend',
			'config/recurring.yml': 'production:\n  mail:\n    class: MailJob\n    schedule: every hour',
			'config/schedule.rb': 'every 1.day, at: "4:30" do\nrunner "MailJob.perform_later"\nrake "clean"\nend',
			'config/sidekiq.yml': '{ broken',
		},
		[
			'mail every hour > app/mail_job.rb#MailJob.perform',
			'every 1.day at 4:30 > app/mail_job.rb#MailJob.perform',
			'rake clean every 1.day at 4:30',
		],
	],
	[
		'Hangfire and Laravel',
		{
			'A.cs':
				'class A {\nvoid Send() {}\nvoid B() { RecurringJob.AddOrUpdate<A>("mail", a => a.Send(), Cron.Daily); } }',
			'b.php': `<?php Schedule::command('mail')->dailyAt('3:00')->onOneServer();`,
		},
		['mail Cron.Daily > A.cs#A.Send', "mail dailyAt('3:00')"],
	],
])('jobs of %s', async (_, files, expected) => {
	const found = await detailsOf(files, ({ jobs }) =>
		jobs?.map(({ name, schedule, handler }) =>
			words(name, schedule, handler && `> ${handler.path}#${handler.name}`),
		),
	);
	expect(Object.values(found).flat()).toEqual(expected);
});

test.each<Case>([
	[
		'argparse',
		{
			'a.py': `def run(): pass\ndef main():
    parser = argparse.ArgumentParser(prog="shop")
    parser.add_argument("-v", "--verbose")
    subs = parser.add_subparsers()
    p = subs.add_parser("serve")
    p.add_argument_group("a").add_argument("--port", default=80)
    p.set_defaults(func=run)
    p = subs.add_parser("login")
    p.add_argument("--password", default="letmein")`,
		},
		['shop [-v, --verbose]', 'shop serve [--port=80] > run', 'shop login [--password=***masked***]'],
	],
	[
		'Django',
		{
			'a/management/commands/prune.py': `class Command(BaseCommand):\n    def add_arguments(self, parser):\n        parser.add_argument("days")\n    def handle(self): pass`,
		},
		['manage.py prune [<days>] > Command.handle'],
	],
	[
		'Click',
		{
			'a.py': `import click\nfrom b import sync_all\n@click.group()\ndef shop(): pass\nshop.add_command(sync_all)\n@shop.command\ndef ping(): pass`,
			'b.py': `import click\ndef common(fn): return click.option("--quiet")(fn)\n@click.command()\n@common\n@click.option("--limit", "most", default=5)\ndef sync_all(most): pass`,
		},
		['shop > shop', 'shop ping > ping', 'shop sync-all [--limit=5] [--quiet] > sync_all'],
	],
	[
		'Typer',
		{
			'a.py': `import typer\napp = typer.Typer(name="shop")\nusers = typer.Typer()\napp.add_typer(users, name="users")
@users.command()\ndef add(ctx: typer.Context, name: str, is_admin: bool = False, age: int = typer.Option(3, "-a")): pass`,
		},
		['shop', 'shop users', 'shop users add [<name>] [--is-admin] [-a=3] > add'],
	],
	[
		'Cobra',
		{
			'go.mod': 'module a',
			'root.go': `package a\nimport "github.com/spf13/cobra"\nvar root = &cobra.Command{Use: "shop"}\nfunc init() { root.AddCommand(newServe()) }`,
			'serve.go': `package a\nimport "github.com/spf13/cobra"\nfunc run() {}
				func newServe() *cobra.Command { cmd := &cobra.Command{Use: "serve [dir]", RunE: run}; flags := cmd.Flags(); flags.IntVarP(&port, "port", "p", 80, "Port"); return cmd }`,
		},
		['shop', 'shop serve [-p, --port=80] > run'],
	],
	[
		'flag',
		{
			'cmd/shop/main.go': `package main\nimport "flag"\nfunc main() { flag.Int("port", 80, "Port"); slog.String("a", "b"); flag.Parse() }`,
		},
		['shop [-port=80] > main'],
	],
	[
		'urfave/cli',
		{
			'a.go': `package a\nimport "github.com/urfave/cli/v2"\nvar app = &cli.App{Name: "shop", Commands: []*cli.Command{{Name: "serve", Flags: []cli.Flag{&cli.IntFlag{Name: "port", Value: 80}}}}}`,
		},
		['shop', 'shop serve [--port=80]'],
	],
	[
		'Commander',
		{
			'a.js': `import { program } from 'commander';\nfunction run() {}\nprogram.name('shop').option('-v, --verbose');\nprogram.command('serve <dir>').option('--port <n>', 'Port', 80).action(run);`,
		},
		['shop [-v, --verbose]', 'shop serve [<dir>] [--port=80] > run'],
	],
	[
		'yargs',
		{
			'a.js': `import yargs from 'yargs';\nfunction run() {}\nyargs(argv).scriptName('shop')\n.command('serve', 'Serves', (y) => y.option('port', { default: 80 }), run).option('verbose', { alias: 'v' });`,
		},
		['shop [-v, --verbose]', 'shop serve [--port=80] > run'],
	],
	[
		'clap',
		{
			'src/main.rs': `use clap::Parser;\n#[derive(Parser)]\n#[command(name = "shop")]\nstruct Cli { #[command(subcommand)] run: Run, #[arg(short, long)] dry_run: bool }
				#[derive(Subcommand)]\nenum Run { ServeAll(Serve) }\n#[derive(Args)]\nstruct Serve { #[arg(long, default_value_t = 80)] port: u16, dir: String }
				fn b() { Command::new("old").subcommand(Command::new("go").arg(Arg::new("n").long("count"))); }\nfn c() { Command::new("git").arg("add"); }`,
		},
		['shop [-d, --dry-run]', 'shop serve-all [--port=80] [<dir>]', 'old', 'old go [--count]'],
	],
	[
		'Rake and Thor',
		{
			'a.rake': 'namespace :db do\ntask seed: :environment do\nend\nend',
			'b.rb': 'class B < Thor\ndesc "go NAME", "Goes"\noption :dry_run\ndef go; end\nend',
		},
		['rake db:seed', 'b.rb go [--dry-run] > B.go'],
	],
	[
		'picocli',
		{
			'A.java':
				'import picocli.CommandLine;\n@Command(name = "shop")\nclass A {\n@Option(names = {"-p", "--port"}) int port = 80;\npublic void run() {}\n}',
		},
		['shop [-p, --port=80] > A.run'],
	],
])('commands of %s', async (_, files, expected) => {
	const found = await detailsOf(files, ({ commands }) =>
		commands?.map(({ name, flags, handler }) =>
			words(
				name,
				...flags.map((flag) => `[${flag.name}${flag.fallback ? `=${flag.fallback}` : ''}]`),
				handler && `> ${handler.name}`,
			),
		),
	);
	expect(Object.values(found).flat()).toEqual(expected);
});

test.each<Case>([
	[
		'a map of options, read through getters',
		{
			'go.mod': 'module a',
			'config.go': `package a\ntype Config struct{}\nvar options = map[string]*option{"PORT": {rawValue: "80"}, "DSN": {rawValue: "user=a password=b"}}
				var codes = map[string]int{"OK": 1, "GONE": 2}\nfunc (c *Config) Port() int { return options["PORT"].number }`,
			'web.go': 'package a\nfunc serve(c *Config) { c.Port() }',
		},
		['PORT "80" < serve', 'DSN ***masked***'],
	],
	[
		'struct tags',
		{
			'go.mod': 'module a',
			'config.go': ticks(
				`package a\ntype Config struct {\nDB Server ´envPrefix:"DB_"´\nWeb Server ´envPrefix:"WEB_"´\n}\ntype Server struct {\nPort int ´env:"PORT" envDefault:"80"´\n}`,
			),
			'web.go':
				'package a\nfunc serve(cfg *Config) { use(cfg.Web.Port) }\nfunc other(cfg *tls.Config) { use(cfg.DB.Port) }',
		},
		['DB_PORT "80"', 'WEB_PORT "80" < serve'],
	],
	[
		'zod and envalid',
		{
			'a.ts': `import { z } from 'zod';\nexport const env = z.object({ PORT: z.number().default(80) }).parse(process.env);\nconst user = z.object({ name: z.string() });`,
			'b.ts': `import { cleanEnv, str } from 'envalid';\nexport default cleanEnv(process.env, { HOST: str({ default: 'a' }) });`,
			'c.ts': `import { env } from './a';\nfunction serve() { return env.PORT; }`,
		},
		['PORT 80 < serve', "HOST 'a'"],
	],
	[
		'pydantic-settings',
		{
			'a.py': `class Base(BaseSettings):\n    model_config = SettingsConfigDict(env_prefix="shop_")\nclass Settings(Base):\n    port: int = 80\nsettings = Settings()`,
			'b.py':
				'from a import settings\ndef serve(): return settings.port\ndef other(config): return config.port',
		},
		['SHOP_PORT 80 < serve'],
	],
	[
		'Spring',
		{
			'A.java': `@ConfigurationProperties(prefix = "shop")\nclass A {\nint maxItems = 5;\nMail mail;\nstatic class Mail {\nString host;\n}\n}`,
			'B.java': `class B {\nA properties;\n@Value("\${shop.name:Shop}") String name;\nvoid send() { properties.getMail().getHost(); }\n}`,
		},
		['shop.max-items 5', 'shop.mail.host < B.send', 'shop.name "Shop" < B'],
	],
	[
		'rows and keys in lower case, a dataclass and a field of Spring',
		{
			'a/config.go':
				'package a\nvar options = []option{{name: "PORT", def: "80"}}\nfunc port() {\n\n\n\n\n\nuse(config.Get("PORT")) }',
			'b/config.js':
				"export const options = { 'page.size': { default: 20 } };\nconst props = { size: { default: 1 } };",
			'c/config.py': '@dataclass\nclass Settings:\n    retries: int = 3',
			'd/A.java': 'class A {\n@Value("${max:5}") int max;\nint next() { return max; }\n}',
		},
		['PORT "80" < port', 'page.size 20', 'retries 3', 'max "5" < A.next'],
	],
])('settings in %s', async (_, files, expected) => {
	const found = await detailsOf(files, ({ settings }) =>
		settings?.map(({ name, fallback, readers }) =>
			words(name, fallback, ...readers.map(({ symbol }) => `< ${symbol}`)),
		),
	);
	expect(Object.values(found).flat()).toEqual(expected);
});
