import type { ReactNode } from 'react';
import type { InputDeclaration, PlatformInfo } from '../../domain/connections.ts';
import { plainSettings } from '../../domain/settings/platform-settings.ts';
import { TextField } from '../ui/text-field.tsx';
import './connections.css';
import { SettingSwitch } from './setting-switches.tsx';

/** What it takes to reach an account. */
export interface Access {
  readonly url: string;
  readonly secrets: Readonly<Record<string, string>>;
  readonly settings: Readonly<Record<string, string>>;
}

interface AccessFieldsProps {
  readonly platform: PlatformInfo;
  readonly value: Access;
  readonly onChange: (access: Access) => void;
}

interface DeclaredFieldProps {
  readonly input: InputDeclaration;
  readonly value: Access['settings'];
  readonly onChange: (values: Access['settings']) => void;
  readonly isSecret?: boolean;
  readonly autoFocus?: boolean;
}

function isNeeded(input: InputDeclaration): boolean {
  return !input.optional && input.default === undefined;
}

export function DeclaredField(props: DeclaredFieldProps): ReactNode {
  const { input, value, onChange, isSecret, autoFocus } = props;
  if (input.isSwitch) return <SettingSwitch {...{ input, value, onChange }} />;
  return (
    <TextField
      label={input.optional && isSecret ? `${input.label} (optional)` : input.label}
      help={input.help}
      placeholder={input.default}
      type={isSecret ? 'password' : 'text'}
      isRequired={isNeeded(input)}
      autoFocus={autoFocus}
      value={value[input.key] ?? ''}
      onChange={(text) => onChange({ ...value, [input.key]: text })}
    />
  );
}

/** Drawn from what the platform declares. */
export function AccessFields({ platform, value, onChange }: AccessFieldsProps): ReactNode {
  return (
    <>
      {platform.secrets.map((input, index) => (
        <DeclaredField
          key={input.key}
          input={input}
          isSecret
          autoFocus={index === 0}
          value={value.secrets}
          onChange={(secrets) => onChange({ ...value, secrets })}
        />
      ))}
      <TextField
        label="Address"
        help={platform.urlHelp}
        placeholder={platform.defaultUrl ?? 'https://…'}
        isRequired
        value={value.url}
        onChange={(url) => onChange({ ...value, url })}
      />
      <SettingFields
        platform={platform}
        value={value.settings}
        onChange={(settings) => onChange({ ...value, settings })}
      />
    </>
  );
}

interface SettingFieldsProps extends Pick<DeclaredFieldProps, 'value' | 'onChange'> {
  readonly platform: PlatformInfo;
}

export function SettingFields({ platform, ...props }: SettingFieldsProps): ReactNode {
  const fields = (inputs: readonly InputDeclaration[]): ReactNode =>
    inputs.map((input) => <DeclaredField key={input.key} input={input} {...props} />);
  const optional = plainSettings(platform).filter((input) => !isNeeded(input));
  return (
    <>
      {fields(platform.settings.filter(isNeeded))}
      {optional.length > 0 && (
        <details className="more-settings">
          <summary>Optional settings</summary>
          <div className="stack">{fields(optional)}</div>
        </details>
      )}
    </>
  );
}
