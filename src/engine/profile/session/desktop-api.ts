import type { EventView } from '../../features/records/views.ts';

/** What the user asked for outside the window: in the native menu, or on a notification. */
export type DesktopRequest = { readonly command: string } | { readonly activity: EventView };

/** The window's calls that the main process answers itself. */
export interface DesktopApi {
  getDesktop(): Promise<{ readonly canNotify: boolean }>;
  /** A request waits here, so that a window that is still opening does not miss it. */
  takeRequest(): Promise<DesktopRequest | null>;
  /** Ids of the commands that can run now. The native menu greys out the others. */
  offerCommands(input: { readonly ids: readonly string[] }): Promise<void>;
  quit(): Promise<void>;
}
