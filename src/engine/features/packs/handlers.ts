import { z } from 'zod';
import { toProblem } from '../../../domain/errors.ts';
import { packSchema } from '../../../domain/packs/format.ts';
import { installedPack, packOutcome } from '../../../store/journal/packs.ts';
import { inputs } from '../connections/access.ts';
import type { EngineContext, ReadContext } from '../../runtime/context.ts';
import { handler } from '../../runtime/handlers.ts';
import { connectionAddress, connectionAt, recordAddress, recordAt } from '../../runtime/lookups.ts';
import { installPack } from './applying.ts';
import { misfitsOf } from './fit.ts';
import { connectWithPack, updatePack } from './importing.ts';
import { writePack } from './init.ts';
import { readPack } from './read.ts';
import { isOnOffer, runPackAction } from './running.ts';
import { offerOf, summaryOf, type PackOffer, type PackSummary } from './views.ts';
import { systemState } from '../settings/layers.ts';
import { viewOf } from '../connections/handlers.ts';

const folder = z.object({ path: z.string() });
const packFor = connectionAddress.extend({ pack: packSchema });

function packOf({ store }: ReadContext, connectionId: string): PackSummary | null {
  const installed = installedPack(store.journal, connectionId);
  const { problems } = packOutcome(store.journal, connectionId);
  return installed && summaryOf(installed.pack, [...installed.notes, ...problems]);
}

export const packHandlers = {
  /** It stores nothing. The pack that it gives is plain data, for `connectWithPack` or `setPack`. */
  readPack: handler(
    { window: true, file: { kind: 'open-folder', title: 'Choose a pack folder' } },
    folder,
    ({ store }: ReadContext, { path }): PackOffer => offerOf(store.journal, readPack(path)),
  ),

  /** The packs that the system file names. */
  listOfferedPacks: handler({ window: true }, z.void(), ({ store }: ReadContext) => {
    const offers: PackOffer[] = [];
    const problems: string[] = [];
    for (const path of systemState(store.journal).inForce.packs ?? []) {
      try {
        offers.push(offerOf(store.journal, readPack(path)));
      } catch (error) {
        problems.push(toProblem(error).message);
      }
    }
    return { offers, problems };
  }),

  connectWithPack: handler(
    { window: true, notInDemo: true },
    z.object({
      pack: packSchema,
      name: z.string(),
      url: z.string().optional(),
      secrets: inputs,
      settings: inputs.default({}),
      leavesOutSensitive: z.boolean().optional(),
    }),
    async (context: EngineContext, joining) =>
      viewOf(context, connectionAt(context, await connectWithPack(context, joining))),
  ),

  getPack: handler({ window: true }, connectionAddress, (context: ReadContext, { connectionId }) =>
    packOf(context, connectionId),
  ),

  setPack: handler(
    { window: true },
    packFor,
    async (context: EngineContext, { connectionId, pack }) => {
      await updatePack(context, connectionId, pack);
      return packOf(context, connectionId);
    },
  ),

  /** The connection keeps its settings, and the variables' values wait for the pack's return. */
  removePack: handler(
    { window: true },
    connectionAddress,
    (context: EngineContext, { connectionId }): void => {
      installPack(context.store, connectionAt(context, connectionId).id, null);
      context.announce('connections', 'records', 'settings');
    },
  ),

  /** What the pack names that this connection's last known schema lacks. It changes nothing. */
  checkPack: handler({}, packFor, (context: ReadContext, { connectionId, pack }): string[] =>
    misfitsOf(context.store.journal, pack, connectionAt(context, connectionId)),
  ),

  writePack: handler(
    {},
    connectionAddress.extend(folder.shape),
    (context: EngineContext, { connectionId, path }) =>
      writePack(context, connectionAt(context, connectionId), path),
  ),

  /** The pack's actions whose precondition the record meets now. */
  getPackActions: handler(
    { window: true, needsIndexes: true },
    recordAddress,
    (context: ReadContext, address) => {
      const record = recordAt(context, address);
      return (record.collection.shortcuts ?? [])
        .filter((action) => isOnOffer(context, record, action))
        .map(({ id, label, isButton }) => ({ id, label, isButton }));
    },
  ),

  runPackAction: handler(
    { window: true, needsIndexes: true },
    recordAddress.extend({ action: z.string() }),
    (context: EngineContext, { action, ...address }) =>
      runPackAction(context, recordAt(context, address), action),
  ),
};
