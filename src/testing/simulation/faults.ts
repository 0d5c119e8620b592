import { SECOND } from '../../domain/clock.ts';
import { changeRemotely } from './colleague.ts';
import { copyProfile } from './laptops.ts';
import type { Traffic } from './ledger/facts.ts';
import type { Screen } from './ledger/promises.ts';
import { edit } from './saving.ts';
import { readScreen } from './screen.ts';
import type { Fault, Gateway } from './steps.ts';
import { deliver, withoutOneDetail } from './wire.ts';
import type { Laptop, Sent, World } from './world.ts';

/** One laptop's link for the length of one sync. */
export interface Link {
  readonly traffic: Traffic;
  pass(sent: Sent): Promise<Response | null>;
  /** What the laptop showed when a gateway began to answer in the platform's place. */
  beforeGateway?: Screen;
  /** The folder that holds the files as a crash left them. */
  crashedInto?: string;
}

function isGateway(how: Fault['how']): how is Gateway {
  return /^(HTML|JSON)/.test(String(how));
}

function gatewayReply(how: Gateway): Response {
  const status = Number(how.slice(-3));
  const message = status === 403 ? 'Forbidden' : 'Not Found';
  if (how.startsWith('JSON')) return Response.json({ message, detail: message }, { status });
  const page = `<!doctype html><title>${status} ${message}</title><h1>${message}</h1>`;
  return new Response(page, { status, headers: { 'Content-Type': 'text/html' } });
}

/** The ledger sees the server after every write. With `keepsReplies` it sees the replies too. */
export function openLink(
  world: World,
  laptop: Laptop,
  fault: Fault | null,
  keepsReplies: boolean,
): Link {
  const { server, ledger } = world;
  const traffic = ledger.watch(laptop.who);
  let toSkip = fault?.skip ?? 0;
  let fromNowOn: (() => Response | null) | undefined;

  async function observed(sent: Sent): Promise<Response> {
    const reply = await deliver(world, laptop, sent);
    const moment = ledger.moment();
    if (server.isWrite(sent)) {
      traffic.written = String(sent.body);
      ledger.observe(traffic);
    } else if (reply.ok) traffic.reads.push({ moment, text: `${sent.url} ${String(sent.body)}` });
    if (keepsReplies) traffic.replies.push({ moment, text: await reply.clone().text() });
    return reply;
  }

  const hasMadeSomething = (): boolean =>
    ledger.items.some(({ copies }) =>
      [...copies.values()].some(
        ({ made }) => made.moment === ledger.moment() && made.by === laptop.who,
      ),
    );

  async function strike(struck: Fault, whole: Sent): Promise<Response | null> {
    const { how, on, late, partly, meanwhile } = struck;
    if (isGateway(how)) {
      link.beforeGateway = await readScreen(world, laptop);
      world.count('syncs that met a gateway');
      fromNowOn = () => gatewayReply(how);
      return fromNowOn();
    }
    const sent = partly && on === 'write' ? withoutOneDetail(whole) : whole;
    const isPartial = sent !== whole;
    // A platform may take part of an edit and refuse the rest, but makes no record that it refuses.
    const isEdit = ledger.items.some(({ copies }) =>
      [...copies.keys()].some((id) => sent.url.includes(id)),
    );
    const isActedOn = how === 400 ? isPartial && isEdit : late && how !== 429;
    const acted = isActedOn ? await observed(sent) : null;
    if (on === 'write' && isActedOn && how !== 'slow' && hasMadeSomething())
      world.count('creates whose reply was lost');
    if (isPartial && (isActedOn || how === 'slow')) world.count('writes applied in part');
    if (how !== 'slow') {
      const when = on === 'read' ? 'on a read' : `${isActedOn ? 'after' : 'before'} a write`;
      world.count(`faults ${when}`);
    }
    world.clock.time += SECOND;
    if (meanwhile?.by === 'user') await edit(world, laptop, meanwhile);
    else if (meanwhile) changeRemotely(world, meanwhile, 'edit');
    if (how === 'crash') {
      link.crashedInto = `${laptop.dir}+`;
      copyProfile(laptop.dir, link.crashedInto);
      world.count('crashes');
    }
    if (how === 'outage' || how === 'crash') fromNowOn = () => null;
    if (how === 'slow') return acted ?? observed(sent);
    if (typeof how === 'string') return null;
    const detail = 'A simulated fault.';
    const refusal = how === 400 && on === 'write' ? server.refusal?.(detail) : undefined;
    return refusal ?? Response.json({ detail }, { status: how });
  }

  function isApt({ on, partly }: Fault, sent: Sent): boolean {
    if (!server.isWrite(sent)) return on === 'read';
    return on === 'write' && (!partly || withoutOneDetail(sent) !== sent);
  }

  const link: Link = {
    traffic,
    async pass(sent) {
      if (fromNowOn) return fromNowOn();
      const isDue = fault !== null && isApt(fault, sent) && toSkip-- === 0;
      return (isDue ? strike(fault, sent) : observed(sent)).catch((error: unknown) => {
        ledger.violations.push(`A step during a sync failed: ${String(error)}`);
        return null;
      });
    },
  };
  return link;
}
