import { Argument, Command, InvalidArgumentError, Option } from 'commander';
import { startComindSandbox } from './comind/index.ts';
import { FAULT_NAMES, type FaultName } from './kit/faults.ts';
import type { SandboxServer } from './kit/server.ts';
import type { Webhooks } from './kit/webhooks.ts';
import type { Faults } from './kit/with-faults.ts';
import { startKizenSandbox } from './kizen/index.ts';
import { startQActionSandbox } from './qaction/index.ts';
import { startTeambridgeSandbox } from './teambridge/index.ts';
import type { TeambridgeOptions } from './teambridge/serve.ts';

interface Running extends SandboxServer, Faults {
  readonly secrets: Readonly<Record<string, string>>;
  readonly settings?: Readonly<Record<string, string>>;
  readonly webhooks?: Webhooks;
  readonly signingSecret?: string;
}

const PLATFORMS: Readonly<Record<string, (options: TeambridgeOptions) => Promise<Running>>> = {
  kizen: (options) => startKizenSandbox({ ...options, withVisits: true }),
  teambridge: startTeambridgeSandbox,
  qaction: startQActionSandbox,
  comind: startComindSandbox,
};

interface Flags extends Pick<
  TeambridgeOptions,
  'largeAccount' | 'accountFile' | 'shifts' | 'users'
> {
  readonly port?: number;
  readonly size?: number;
  readonly seed?: number;
  readonly state?: string;
  readonly latency?: number;
  readonly fault?: FaultName;
  readonly webhook?: string;
  readonly json?: boolean;
}

function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

function describe(
  platform: string,
  { url, secrets, settings = {}, signingSecret }: Running,
): string {
  const sets = Object.entries(settings).map(([key, value]) => ` --set '${key}=${value}'`);
  const connect = `npm run -s satchel -- connect ${platform} --name ${platform}-sandbox --url ${url}${sets.join('')}`;
  return [
    `The ${platform} sandbox is at ${url}. Its data and credentials are made up.`,
    '',
    ...Object.entries(secrets).map(([name, value]) => `  ${name.padEnd(14)}${value}`),
    '',
    ...(signingSecret ? [`Its webhooks are signed with ${signingSecret}.`, ''] : []),
    'To connect:',
    `  echo '${JSON.stringify(secrets)}' | ${connect}`,
    '',
  ].join('\n');
}

async function run(asked: readonly string[], flags: Flags): Promise<void> {
  const { state: stateDir, latency: latencyMs } = flags;
  const chosen = Object.entries(PLATFORMS).filter(
    ([name]) => asked.length === 0 || asked.includes(name),
  );
  const addresses: Record<string, unknown> = {};
  for (const [position, [platform, start]] of chosen.entries()) {
    const port = flags.port && flags.port + position;
    const sandbox = await start({ ...flags, port, stateDir, latencyMs });
    if (flags.fault) sandbox.fault(flags.fault);
    if (flags.webhook) sandbox.webhooks?.sendTo(flags.webhook);
    addresses[platform] = {
      url: sandbox.url,
      secrets: sandbox.secrets,
      settings: sandbox.settings,
      signingSecret: sandbox.signingSecret,
    };
    if (!flags.json) console.log(describe(platform, sandbox));
  }
  console.log(flags.json ? JSON.stringify(addresses) : 'Press Ctrl+C to stop.');
}

const program = new Command('sandbox')
  .description('Serve local stand-ins for the platforms, with made-up data.')
  .addArgument(
    new Argument('[platform...]', 'which to serve (default: all)').choices(Object.keys(PLATFORMS)),
  )
  .option('--port <port>', 'the first port to use (default: any free port)', wholeNumber)
  .option('--size <records>', 'how many records to make up (default: 2000)', wholeNumber)
  .option('--seed <number>', 'varies the data and the credentials (default: 1)', wholeNumber)
  .option('--state <folder>', 'keep changes here, with the first size and seed, across restarts')
  .option('--latency <ms>', 'wait this long before handling each request', wholeNumber)
  .addOption(new Option('--fault <name>', 'misbehave in this way').choices(FAULT_NAMES))
  .option('--webhook <address>', 'send webhooks to this address on this computer')
  .option('--large-account', 'teambridge: 49 collections, the widest with 162 fields')
  .option('--account-file <file>', 'teambridge: take the collections and fields from this file')
  .option('--shifts <count>', 'teambridge: this many, over a year and four weeks', wholeNumber)
  .option('--users <count>', 'teambridge: this many users', wholeNumber)
  .option('--json', 'print addresses and credentials as one line of JSON')
  .action(run);

await program.parseAsync().catch((error: unknown) => {
  program.error(
    `The sandbox could not start: ${error instanceof Error ? error.message : String(error)}`,
  );
});
