import { invalidInput, SatchelError, toProblem, type Problem } from '../../../domain/errors.ts';
import { DamagedJournalError } from '../../../store/recovery/journal-check.ts';
import { openDemoEngine } from '../../features/demo/demo.ts';
import { openEngine, type Engine } from '../engine.ts';
import type { EngineEvent } from '../../runtime/topics.ts';
import type { Host } from '../../runtime/host.ts';
import { openSupportLog } from '../support-log/support-log.ts';
import { demoProfileDir, realProfileDir } from '../locations.ts';
import { profileExists } from '../manifest.ts';
import {
  openOrCreateDemoProfile,
  openOrCreateProfile,
  openProfile,
  recoverProfile,
  removeDemoProfile,
  type Profile,
} from '../profile.ts';
import { restoreBackup } from '../restore.ts';
import type { SessionState } from './api.ts';
import { rememberLastOpen } from './last-open.ts';

type Slot =
  | { readonly state: 'empty' }
  | { readonly state: 'locked'; readonly problem: Problem; readonly canRestore?: boolean }
  | { readonly state: 'open'; readonly demo: boolean; readonly engine: Engine };

/** Holds at most one engine open. Its caller runs one change at a time. */
export interface Switcher {
  engine(): Engine | null;
  showsDemo(): boolean;
  state(): SessionState;
  openDemo(): Promise<void>;
  resetDemo(): Promise<void>;
  /** Ends up open, locked or empty, and never throws. */
  showReal(): Promise<void>;
  unlock(passphrase: string | undefined): Promise<void>;
  create(passphrase: string | undefined): Promise<void>;
  recover(recoveryKey: string, passphrase: string | undefined): Promise<void>;
  restore(): Promise<void>;
  /** The folder of the profile on show, open or not. */
  dir(): string;
  close(): Promise<void>;
}

const SWITCHED: EngineEvent = {
  type: 'changed',
  topics: ['session', 'connections', 'records', 'outbox', 'status'],
};

function lockedBy(error: unknown): Slot {
  const canRestore = error instanceof DamagedJournalError && error.backup !== undefined;
  return { state: 'locked', problem: toProblem(error), ...(canRestore && { canRestore }) };
}

export function createSwitcher(
  dataDir: string,
  host: Host,
  emit: (event: EngineEvent) => void,
): Switcher {
  const { keychain } = host;
  const [realDir, demoDir] = [realProfileDir(dataDir), demoProfileDir(dataDir)];
  let slot: Slot = { state: 'empty' };
  // Kept so that returning from the demo does not ask for the passphrase again.
  let unlocked: Profile | null = null;

  const engine = (): Engine | null => (slot.state === 'open' ? slot.engine : null);
  const showsDemo = (): boolean => slot.state === 'open' && slot.demo;

  async function switchTo(next: Slot): Promise<void> {
    await engine()?.close();
    slot = next;
    engine()?.subscribe(emit);
    engine()?.shareReads();
    engine()?.startScheduler();
    await rememberLastOpen(dataDir, showsDemo());
    emit(SWITCHED);
  }

  async function openReal(unlock: () => Promise<Profile>): Promise<void> {
    if (slot.state === 'open' && !slot.demo) return;
    const profile = unlocked ?? (await unlock());
    try {
      const opened = openEngine({ ...profile, host });
      unlocked = profile;
      await switchTo({ state: 'open', demo: false, engine: opened });
    } catch (error) {
      // Restoring needs the key. After any other failure it is asked for again.
      unlocked = error instanceof DamagedJournalError ? profile : null;
      throw error;
    }
  }

  async function openDemo(): Promise<void> {
    if (showsDemo()) return;
    const profile = await openOrCreateDemoProfile(demoDir, keychain);
    await switchTo({ state: 'open', demo: true, engine: await openDemoEngine(profile, host) });
  }

  async function showReal(): Promise<void> {
    try {
      await openReal(() => openProfile(realDir, { keychain }));
    } catch (error) {
      const problem = toProblem(error);
      await switchTo(problem.code === 'no-profile' ? { state: 'empty' } : lockedBy(error));
    }
  }

  async function close(): Promise<void> {
    await engine()?.close();
    slot = { state: 'empty' };
  }

  return {
    engine,
    showsDemo,
    openDemo,
    showReal,
    close,
    state() {
      const hasProfile = profileExists(realDir);
      return slot.state === 'open'
        ? { state: 'open', demo: slot.demo, hasProfile }
        : { ...slot, hasProfile };
    },
    async resetDemo() {
      if (showsDemo()) await close();
      try {
        await removeDemoProfile(demoDir);
        await openDemo();
      } catch (error) {
        await showReal();
        throw error;
      }
    },
    async unlock(passphrase) {
      try {
        await openReal(() => openProfile(realDir, { keychain, passphrase }));
      } catch (error) {
        const problem = toProblem(error);
        // A mistyped passphrase does not change why the profile is locked.
        if (slot.state === 'locked' && problem.code !== 'wrong-passphrase') {
          await switchTo(lockedBy(error));
        }
        throw error;
      }
    },
    dir: () => (showsDemo() ? demoDir : realDir),
    async recover(recoveryKey, passphrase) {
      if (slot.state !== 'locked') throw invalidInput('There is no locked profile to recover.');
      unlocked = await recoverProfile(realDir, recoveryKey, { keychain, passphrase });
      openSupportLog(realDir, host.clock).note({ event: 'key-recovered' });
      await showReal();
    },
    async restore() {
      restoreBackup(unlocked ?? (await openProfile(realDir, { keychain })), host);
      await showReal();
    },
    async create(passphrase) {
      try {
        await openReal(() => openOrCreateProfile(realDir, { keychain, passphrase }));
      } catch (error) {
        if (profileExists(realDir)) await showReal();
        const { code, message } = toProblem(error);
        if (code !== 'keychain-unavailable') throw error;
        throw new SatchelError(code, `${message} You can use a passphrase instead.`);
      }
    },
  };
}
