import type { ReactNode } from 'react';
import { readSwitch, type InputDeclaration, type PlatformInfo } from '../../domain/connections.ts';
import { plainSettings } from '../../domain/settings/platform-settings.ts';
import { connectorSetting } from '../../domain/settings/registry.ts';
import type { ConnectionView } from '../../engine/index.ts';
import { useWrite, useRead } from '../client/hooks.ts';
import { useToastOnError } from '../ui/toasts.tsx';
import { Switch } from '../ui/toggles.tsx';

type Settings = ConnectionView['settings'];

interface SettingSwitchProps {
  readonly input: InputDeclaration;
  readonly value: Settings;
  readonly isLocked?: boolean;
  readonly onChange: (settings: Settings) => void;
}

export function SettingSwitch({ input, value, isLocked, onChange }: SettingSwitchProps): ReactNode {
  return (
    <div className="field">
      <Switch
        isDisabled={isLocked}
        isSelected={readSwitch(value[input.key]) === true}
        onChange={(isOn) => onChange({ ...value, [input.key]: String(isOn) })}
      >
        {input.label}
      </Switch>
      <p className="field-help">{isLocked ? 'Locked by your administrator.' : input.help}</p>
    </div>
  );
}

interface CardSwitchesProps {
  readonly connection: ConnectionView;
  readonly platform: PlatformInfo;
}

/** A connection's on-or-off settings, each saved as it is flipped. */
export function CardSwitches({ connection, platform }: CardSwitchesProps): ReactNode {
  const update = useWrite('updateConnection');
  const toastOnError = useToastOnError();
  const value = (update.isPending && update.variables?.settings) || connection.settings;
  const onChange = (settings: Settings): void =>
    update.mutate({ connectionId: connection.id, settings }, toastOnError);
  const settings = useRead('listSettings', { connectionId: connection.id }).data ?? [];
  const isLocked = (input: InputDeclaration): boolean =>
    settings.some(({ key, locked }) => locked && key === connectorSetting(platform, input).key);
  return plainSettings(platform)
    .filter(({ isSwitch }) => isSwitch)
    .map((input) => (
      <SettingSwitch key={input.key} isLocked={isLocked(input)} {...{ input, value, onChange }} />
    ));
}
