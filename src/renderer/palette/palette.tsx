import { Search } from 'lucide-react';
import {
  useEffect,
  useEffectEvent,
  useId,
  useState,
  type KeyboardEvent,
  type ReactNode,
} from 'react';
import { Dialog, Modal, ModalOverlay } from 'react-aria-components';
import { ErrorNotice } from '../ui/notice.tsx';
import '../ui/overlays.css';
import { Keys } from './keys.tsx';
import type { ReadyCommand } from './use-commands.ts';
import { useEntries, type Entry } from './use-entries.ts';

const STEPS: Readonly<Record<string, number>> = { ArrowDown: 1, ArrowUp: -1 };

interface PaletteProps {
  readonly commands: readonly ReadyCommand[];
  readonly onClose: () => void;
}

export function Palette({ commands, onClose }: PaletteProps): ReactNode {
  const listId = useId();
  const [text, setText] = useState('');
  const [activeKey, setActiveKey] = useState<string | null>(null);
  const [isEntered, setIsEntered] = useState(false);
  const { groups, settled, isSearching, error } = useEntries(commands, text);
  const entries = groups.flatMap((group) => group.entries);
  const position = Math.max(
    0,
    entries.findIndex(({ key }) => key === activeKey),
  );
  const active = entries[position];
  const idOf = (entry: Entry): string => `${listId}-${entries.indexOf(entry)}`;
  const activeId = active && idOf(active);

  const choose = (entry: Entry): void => {
    onClose();
    entry.run();
  };
  // Enter ahead of the search waits for it, rather than open a match for the text before.
  const chooseActive = useEffectEvent(() => active && choose(active));
  const isChosen = isEntered && (position < settled || !isSearching);
  useEffect(() => {
    if (isChosen) chooseActive();
  }, [isChosen]);
  useEffect(() => {
    document.getElementById(activeId ?? '')?.scrollIntoView({ block: 'nearest' });
  }, [activeId, text]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const step = STEPS[event.key];
    if (event.nativeEvent.isComposing || (!step && event.key !== 'Enter')) return;
    event.preventDefault();
    if (step) setActiveKey(entries.at((position + step) % entries.length)?.key ?? null);
    else setIsEntered(true);
  };

  return (
    <ModalOverlay isOpen isDismissable onOpenChange={onClose} className="scrim palette-scrim">
      <Modal className="modal palette">
        <Dialog aria-label="Command palette" className="dialog">
          <label className="palette-box">
            <Search />
            <input
              role="combobox"
              aria-label="Find a record, screen or command"
              aria-expanded
              aria-autocomplete="list"
              aria-controls={listId}
              aria-activedescendant={activeId}
              placeholder="Find a record, screen or command"
              value={text}
              onChange={(event) => {
                setText(event.target.value);
                setActiveKey(null);
                setIsEntered(false);
              }}
              onKeyDown={onKeyDown}
              maxLength={1000}
              spellCheck={false}
              autoFocus
            />
          </label>
          <ErrorNotice error={error} />
          <div
            id={listId}
            role="listbox"
            aria-label="Matches"
            aria-busy={isSearching}
            className="palette-list"
            onMouseDown={(event) => event.preventDefault()}
          >
            {groups.map((group) => (
              <div key={group.title} role="group" aria-label={group.title}>
                <span className="options-heading" aria-hidden>
                  {group.title}
                </span>
                {group.entries.map((entry) => (
                  <div
                    key={entry.key}
                    id={idOf(entry)}
                    role="option"
                    aria-selected={entry === active}
                    className="option"
                    onMouseMove={() => setActiveKey(entry.key)}
                    onClick={() => choose(entry)}
                  >
                    <entry.icon className="muted" />
                    <span className="truncate">{entry.label}</span>
                    <span className="palette-detail push-end truncate">
                      {entry.command ? <Keys of={entry.command} /> : entry.detail}
                    </span>
                  </div>
                ))}
              </div>
            ))}
          </div>
        </Dialog>
      </Modal>
    </ModalOverlay>
  );
}
