import type { Command } from 'commander';
import { SIGNING_SECRET } from '../../domain/settings/registry.ts';
import { connectionNamed } from '../connection.ts';
import type { Invocation } from '../invocation.ts';
import { withEngine } from '../open.ts';

export function addWebhookCommand(program: Command, cli: Invocation): void {
  program
    .command('webhook')
    .description("print the secret address for a connection's webhooks")
    .argument('<name>', "the connection's name")
    .option('--renew', 'make a new address; the old one stops working')
    .action((name: string, { renew }: { readonly renew?: boolean }) =>
      withEngine(cli, async ({ api }) => {
        const { id: connectionId } = await connectionNamed(api, name);
        const address = await api.revealWebhookAddress({ connectionId, renew });
        cli.print({ address }, [address]);
        const webhook = await api.getWebhook({ connectionId });
        if (webhook) cli.warn(webhook.help);
        const { key } = SIGNING_SECRET;
        if (webhook?.isSigned && !(await api.getSetting({ key, connectionId })).value)
          cli.warn(`Give it on stdin to "satchel settings set ${key} --connection NAME".`);
        if (!(await api.getSettings()).webhooksOn)
          cli.warn('The listener is off. Run "satchel settings set webhooksOn true".');
      }),
    );
}
