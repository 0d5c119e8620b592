import type { ReactNode } from 'react';
import { readSwitch, type InputDeclaration, type PlatformInfo } from '../../domain/connections.ts';
import type { ConnectionView } from '../../engine/views.ts';
import { useCommand } from '../client/hooks.ts';
import { useToastOnError } from '../ui/toasts.tsx';
import { Switch } from '../ui/toggles.tsx';

type Settings = ConnectionView['settings'];

interface SettingSwitchProps {
  readonly input: InputDeclaration;
  readonly value: Settings;
  readonly onChange: (settings: Settings) => void;
}

export function SettingSwitch({ input, value, onChange }: SettingSwitchProps): ReactNode {
  return (
    <div className="field">
      <Switch
        isSelected={readSwitch(value[input.key]) === true}
        onChange={(isOn) => onChange({ ...value, [input.key]: String(isOn) })}
      >
        {input.label}
      </Switch>
      <p className="field-help">{input.help}</p>
    </div>
  );
}

interface CardSwitchesProps {
  readonly connection: ConnectionView;
  readonly platform: PlatformInfo;
}

/** A connection's on-or-off settings, each saved as it is flipped. */
export function CardSwitches({ connection, platform }: CardSwitchesProps): ReactNode {
  const update = useCommand('updateConnection');
  const toastOnError = useToastOnError();
  const value = (update.isPending && update.variables?.settings) || connection.settings;
  const onChange = (settings: Settings): void =>
    update.mutate({ connectionId: connection.id, settings }, toastOnError);
  return platform.settings
    .filter(({ isSwitch }) => isSwitch)
    .map((input) => <SettingSwitch key={input.key} {...{ input, value, onChange }} />);
}
