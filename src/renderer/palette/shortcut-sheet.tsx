import type { ReactNode } from 'react';
import { COMMANDS, type Command } from '../../domain/commands.ts';
import { Dialog } from '../ui/dialog.tsx';
import { IS_MAC, Keys } from './keys.tsx';

type Row = readonly [label: string, keys: Command | readonly string[]];

function rowsOf(...menus: readonly Command['menu'][]): Row[] {
  return COMMANDS.filter(({ menu, keys }) => keys && menus.includes(menu)).map((command) => [
    command.label,
    command,
  ]);
}

const GROUPS: Readonly<Record<string, readonly Row[]>> = {
  General: rowsOf('File', 'View', 'Help'),
  'On a record': rowsOf('Record'),
  'Go to': rowsOf('Go'),
  'On an activity in the agenda': [
    ['Move by a day', ['Shift', '←', '→']],
    ['Move earlier or later', ['Shift', '↑', '↓']],
    ['Snooze', ['Z']],
  ],
  'In lists and forms': [
    ['Move between rows', ['↑', '↓']],
    ['Save the form', [IS_MAC ? '⌘' : 'Ctrl', 'Enter']],
    ['Close', ['Esc']],
  ],
};

export function ShortcutSheet({ onClose }: { readonly onClose: () => void }): ReactNode {
  return (
    <Dialog title="Keyboard shortcuts" onClose={onClose}>
      <div className="dialog-body" role="group" aria-label="Shortcuts" tabIndex={0}>
        <div className="shortcuts">
          {Object.entries(GROUPS).map(([title, rows]) => (
            <section key={title}>
              <h3>{title}</h3>
              <dl>
                {rows.map(([label, keys]) => (
                  <div key={label}>
                    <dt>{label}</dt>
                    <dd>
                      <Keys of={keys} />
                    </dd>
                  </div>
                ))}
              </dl>
            </section>
          ))}
        </div>
      </div>
    </Dialog>
  );
}
