interface Logged {
  readonly held: boolean;
  /** It waits for the user's answer, and a warning says why. */
  readonly asksFirst: boolean;
}

/** What becomes of a logged activity that was just saved. */
export function savedText({ held, asksFirst }: Logged, platform: string): string {
  if (asksFirst) return 'Saved on this computer.';
  return held
    ? `Saved on this computer. Enter it in ${platform} when you can: it waits on the timeline and in the Outbox.`
    : `Saved on this computer. It goes to ${platform} with the next sync.`;
}
