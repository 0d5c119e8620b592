import type { Problem } from '../../../domain/errors.ts';

export type SessionState = (
  | { readonly state: 'empty' }
  | {
      readonly state: 'locked';
      readonly problem: Problem;
      /** The journal is damaged, and has a backup. */ readonly canRestore?: boolean;
    }
  | { readonly state: 'open'; readonly demo: boolean }
) & {
  /** A real profile exists, whether or not it is the one that is open. */
  readonly hasProfile: boolean;
};

/** Which profile the desktop app has open. Every method answers with the state it leaves. */
export interface SessionApi {
  getSession(): Promise<SessionState>;
  openDemo(): Promise<SessionState>;
  /** Opens the real profile, or goes to `empty` or `locked`. */
  leaveDemo(): Promise<SessionState>;
  /** Keeps the key in the OS keychain, unless a passphrase is given. */
  createProfile(input: { readonly passphrase?: string }): Promise<SessionState>;
  /** Without a passphrase, tries the keychain again. Throws if the profile stays locked. */
  unlock(input: { readonly passphrase?: string }): Promise<SessionState>;
  /** Opens the real profile, and moves it to the keychain or under this new passphrase. */
  recover(input: {
    readonly recoveryKey: string;
    readonly passphrase?: string;
  }): Promise<SessionState>;
  /** Replaces the real profile's damaged journal with its backup. */
  restoreBackup(): Promise<SessionState>;
  saveSupportLog(input: { readonly path: string }): Promise<SessionState>;
  /** Throws away the demo's data and opens it afresh. */
  resetDemo(): Promise<SessionState>;
}
