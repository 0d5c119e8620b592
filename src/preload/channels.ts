/** The only two IPC channels between the window and the main process. */
export const CALL_CHANNEL = 'satchel:call';
export const EVENT_CHANNEL = 'satchel:event';
