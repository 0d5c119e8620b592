import { applyPack, type Applied } from '../../domain/packs/apply.ts';
import type { Pack } from '../../domain/packs/format.ts';
import type { Variables } from '../../domain/packs/variables.ts';
import type { Schema } from '../../domain/remote.ts';
import { listConnections } from './connections.ts';
import { readSetting, writeSetting } from './settings.ts';
import type { JournalDb } from './tables.ts';

export interface InstalledPack {
  readonly pack: Pack;
  /** As they were in force when it was last applied. */
  readonly variables: Variables;
  /** The settings as the pack left them. One that differs now was customised. */
  readonly left: {
    readonly connection: Readonly<Record<string, string>>;
    readonly workspace: Readonly<Record<string, unknown>>;
  };
  /** Its settings that were not taken over, and why. */
  readonly notes: readonly string[];
}

type Outcome = Omit<Applied, 'schema'>;

const INSTALLED = 'pack';
const OUTCOME = 'pack-outcome';
const NO_OUTCOME: Outcome = { lists: [], problems: [] };

export function installedPack(db: JournalDb, connectionId: string): InstalledPack | null {
  return (readSetting(db, connectionId, INSTALLED) as InstalledPack | undefined) ?? null;
}

export function saveInstalledPack(
  db: JournalDb,
  connectionId: string,
  installed: InstalledPack | null,
): void {
  writeSetting(db, connectionId, INSTALLED, installed);
}

export function packOutcome(db: JournalDb, connectionId: string): Outcome {
  return (readSetting(db, connectionId, OUTCOME) as Outcome | undefined) ?? NO_OUTCOME;
}

/** The schema that the mirror holds. It notes the pack's lists and problems on the way. */
export function packedSchema(db: JournalDb, connectionId: string, described: Schema): Schema {
  const installed = installedPack(db, connectionId);
  const me = listConnections(db).find(({ id }) => id === connectionId)?.account.user?.id ?? null;
  const { schema, ...outcome } = installed
    ? applyPack(described, installed.pack, { connectionId, me, variables: installed.variables })
    : { schema: described, ...NO_OUTCOME };
  if (JSON.stringify(outcome) !== JSON.stringify(packOutcome(db, connectionId)))
    writeSetting(db, connectionId, OUTCOME, outcome);
  return schema;
}
