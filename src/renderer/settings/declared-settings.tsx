import { useState, type ReactNode } from 'react';
import type { ConnectionView, SettingView } from '../../engine/index.ts';
import { useRead } from '../client/hooks.ts';
import { Section } from '../ui/page.tsx';
import { Select } from '../ui/select.tsx';
import { Loaded } from '../ui/states.tsx';
import { Segments } from '../ui/toggles.tsx';
import { SettingRow, type OwnLevel } from './setting-row.tsx';

const ALL = 'all';
const LEVELS = [
  { id: 'personal', label: 'Personal' },
  { id: 'workspace', label: 'Workspace' },
] as const;

/** The demo's addresses and names point at its sandbox. */
function isForRealUse({ key, type }: SettingView, connection?: ConnectionView): boolean {
  return (
    connection !== undefined && key.startsWith(`${connection.platform}.`) && type.is === 'text'
  );
}

export function DeclaredSettings({ isDemo }: { readonly isDemo: boolean }): ReactNode {
  const connections = useRead('listConnections').data ?? [];
  const [chosenId, setChosenId] = useState(ALL);
  const [level, setLevel] = useState<OwnLevel>('personal');
  const connection = connections.find(({ id }) => id === chosenId);
  const query = useRead('listSettings', { connectionId: connection?.id });
  return (
    <>
      <div className="settings-scope">
        <Select
          label="Settings for"
          options={[
            { id: ALL, label: 'All connections' },
            ...connections.map(({ id, name }) => ({ id, label: name })),
          ]}
          value={connection?.id ?? ALL}
          onChange={setChosenId}
        />
        {connection && (
          <div className="field">
            <span className="field-label">Save changes as</span>
            <Segments label="Save changes as" options={LEVELS} value={level} onChange={setLevel} />
          </div>
        )}
        <p className="field-help">
          {connection
            ? 'Personal overrides workspace, and both override the system’s value.'
            : 'Choose a connection for its filters and its own settings.'}
        </p>
      </div>
      <Loaded query={query}>
        {(all) => {
          const settings = all.filter((each) => !(isDemo && isForRealUse(each, connection)));
          return [...new Set(settings.map(({ group }) => group))].map((group) => (
            <Section key={`${chosenId} ${group}`} title={group}>
              <div className="card">
                {settings
                  .filter((each) => each.group === group)
                  .map((setting) => (
                    <SettingRow key={setting.key} {...{ setting, connection, level }} />
                  ))}
              </div>
            </Section>
          ));
        }}
      </Loaded>
    </>
  );
}
