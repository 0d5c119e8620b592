import type { ReactNode } from 'react';
import type { InputDeclaration, PlatformInfo } from '../../domain/connections.ts';
import { TextField } from '../ui/text-field.tsx';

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

/** Drawn from what the platform declares. */
export function AccessFields({ platform, value, onChange }: AccessFieldsProps): ReactNode {
  const field = (kind: 'secrets' | 'settings', input: InputDeclaration): ReactNode => (
    <TextField
      key={input.key}
      label={input.optional ? `${input.label} (optional)` : input.label}
      help={input.help}
      placeholder={input.default}
      type={kind === 'secrets' ? 'password' : 'text'}
      isRequired={!input.optional && input.default === undefined}
      autoFocus={input === platform.secrets[0]}
      value={value[kind][input.key] ?? ''}
      onChange={(text) => onChange({ ...value, [kind]: { ...value[kind], [input.key]: text } })}
    />
  );
  return (
    <>
      {platform.secrets.map((input) => field('secrets', input))}
      <TextField
        label="Address"
        help={platform.urlHelp}
        isRequired
        value={value.url}
        onChange={(url) => onChange({ ...value, url })}
      />
      {platform.settings.map((input) => field('settings', input))}
    </>
  );
}
