export const MENUS = ['File', 'Record', 'View', 'Go', 'Help'] as const;

export interface Command {
  readonly id: string;
  readonly label: string;
  readonly menu: (typeof MENUS)[number];
  /** A bare key as `KeyboardEvent.key` gives it, or one after `Alt+` or `Mod+` (Ctrl, or ⌘). */
  readonly keys?: string;
  readonly macKeys?: string;
  /** The screen it goes to. */
  readonly path?: string;
  /** Other words that find it. */
  readonly also?: string;
}

const CALENDAR = 'agenda calendar';

/**
 * The palette, the shortcut sheet and the native menu are all drawn from this list. A command with
 * a bare key is on offer wherever a screen answers that key with `useShortcut`.
 */
export const COMMANDS: readonly Command[] = [
  { id: 'quick', label: 'Quick schedule', menu: 'File', keys: 'q', also: 'new book activity' },
  { id: 'schedule', label: 'Schedule activity', menu: 'File', keys: 's', also: 'new book' },
  { id: 'log', label: 'Log activity', menu: 'File', keys: 'l', also: 'visit complete' },
  { id: 'undo-move', label: 'Undo the last move', menu: 'File', keys: 'u', also: 'snooze' },
  { id: 'new', label: 'New record', menu: 'File', keys: 'n', also: 'create add' },
  { id: 'export-agenda', label: 'Export the agenda to .ics', menu: 'File', also: 'calendar' },
  { id: 'sync', label: 'Sync now', menu: 'File', keys: 'Mod+Shift+s', also: 'refresh send' },
  { id: 'work-offline', label: 'Work offline', menu: 'File' },
  { id: 'work-online', label: 'Work online', menu: 'File', also: 'offline reconnect' },
  { id: 'connect', label: 'Add connection', menu: 'File', path: '/connect' },
  { id: 'attach', label: 'Attach a file', menu: 'Record', keys: 'a', also: 'document photo' },
  { id: 'edit', label: 'Edit record', menu: 'Record', keys: 'e' },
  { id: 'pin', label: 'Pin or unpin record', menu: 'Record', keys: 'p' },
  { id: 'palette', label: 'Command palette', menu: 'View', keys: 'Mod+k' },
  { id: 'filter', label: 'Show or hide the filter', menu: 'View', keys: 'f' },
  { id: 'back', label: 'Back', menu: 'Go', keys: 'Alt+ArrowLeft', macKeys: 'Mod+[' },
  { id: 'forward', label: 'Forward', menu: 'Go', keys: 'Alt+ArrowRight', macKeys: 'Mod+]' },
  { id: 'today', label: 'Today', menu: 'Go', keys: 'Mod+1', path: '/today', also: 'agenda' },
  { id: 'day', label: 'Day', menu: 'Go', path: '/today?view=day', also: CALENDAR },
  {
    id: 'week',
    label: 'Week',
    menu: 'Go',
    keys: 'Mod+2',
    path: '/today?view=week',
    also: CALENDAR,
  },
  {
    id: 'month',
    label: 'Month',
    menu: 'Go',
    keys: 'Mod+3',
    path: '/today?view=month',
    also: CALENDAR,
  },
  { id: 'search', label: 'Search', menu: 'Go', keys: '/', also: 'find' },
  { id: 'reports', label: 'Reports', menu: 'Go', keys: 'Mod+4', path: '/reports' },
  { id: 'outbox', label: 'Outbox', menu: 'Go', keys: 'Mod+5', path: '/outbox', also: 'unsent' },
  {
    id: 'settings',
    label: 'Settings',
    menu: 'Go',
    keys: 'Mod+,',
    path: '/settings',
    also: 'preferences reminders login connections',
  },
  { id: 'shortcuts', label: 'Keyboard shortcuts', menu: 'Help', keys: '?', also: 'help keys' },
  { id: 'quit', label: 'Quit Satchel', menu: 'File', keys: 'Mod+q', also: 'exit' },
];

interface KeyPress {
  readonly key: string;
  readonly code: string;
  readonly ctrlKey: boolean;
  readonly metaKey: boolean;
  readonly altKey: boolean;
  readonly shiftKey: boolean;
}

function partsOf({ keys, macKeys }: Command, isMac: boolean): string[] {
  return ((isMac ? macKeys : undefined) ?? keys)?.split('+') ?? [];
}

function hasModifier(command: Command): boolean {
  return partsOf(command, false).length > 1;
}

/** Only for keys with a modifier. Bare ones belong to `useShortcut`. */
export function commandPressed(press: KeyPress, isMac: boolean): Command | undefined {
  if (isMac ? press.ctrlKey : press.metaKey) return undefined;
  // Where the layout puts no Latin letter or digit on the key, its position stands in.
  const position = /^(?:Key|Digit)(.)$/.exec(press.code)?.[1];
  const isPositional = press.code.startsWith('Digit') || /^[^ -~]$/.test(press.key);
  const pressed = [
    (isMac ? press.metaKey : press.ctrlKey) && 'Mod',
    press.altKey && 'Alt',
    press.shiftKey && 'Shift',
    (isPositional ? position : undefined) ?? press.key,
  ];
  const wanted = pressed.filter(Boolean).join('+').toLowerCase();
  return COMMANDS.filter(hasModifier).find(
    (command) => partsOf(command, isMac).join('+').toLowerCase() === wanted,
  );
}

function named(command: Command, isMac: boolean, names: Record<string, string>): string[] {
  return partsOf(command, isMac).map(
    (part) => names[part] ?? (part.length === 1 ? part.toUpperCase() : part),
  );
}

/** As printed on the keyboard, such as `['Ctrl', 'K']`. */
export function keyCaps(command: Command, isMac: boolean): string[] {
  const modifiers: Record<string, string> = isMac
    ? { Mod: '⌘', Alt: '⌥', Shift: '⇧' }
    : { Mod: 'Ctrl' };
  return named(command, isMac, { ...modifiers, ArrowLeft: '←', ArrowRight: '→' });
}

/** As a native menu wants it. macOS would take a bare key away from text fields, so it gets none. */
export function accelerator(command: Command, isMac: boolean): string | undefined {
  if (isMac ? !hasModifier(command) : !command.keys) return undefined;
  const names = { Mod: 'CmdOrCtrl', ArrowLeft: 'Left', ArrowRight: 'Right' };
  return named(command, isMac, names).join('+');
}
