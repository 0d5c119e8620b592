import { net, powerMonitor } from 'electron';

/** The main process gets no event for a network change. Asking is local and costs nothing. */
const NETWORK_CHECK_MS = 2000;

/** Calls `wake` whenever a sync that failed before may now succeed. */
export function watchForWaking(wake: () => void): void {
  powerMonitor.on('resume', wake);
  powerMonitor.on('unlock-screen', wake);
  let wasOnline = net.isOnline();
  setInterval(() => {
    const isOnline = net.isOnline();
    if (isOnline && !wasOnline) wake();
    wasOnline = isOnline;
  }, NETWORK_CHECK_MS);
}
