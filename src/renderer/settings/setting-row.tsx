import { Lock } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { originOf } from '../../domain/settings/resolve.ts';
import { wordsFor } from '../../domain/settings/text.ts';
import type { ConnectionView, SettingView } from '../../engine/index.ts';
import { useWrite, useRead } from '../client/hooks.ts';
import { ExcludedFieldsDialog, ExcludedFieldsSummary } from '../connections/excluded-fields.tsx';
import { Badge } from '../ui/badge.tsx';
import { Button } from '../ui/button.tsx';
import { Select } from '../ui/select.tsx';
import { useToast, useToastOnError } from '../ui/toasts.tsx';
import { Switch } from '../ui/toggles.tsx';
import { SettingDialog } from './setting-dialog.tsx';
import { summaryOf } from './summary.ts';

export type OwnLevel = 'personal' | 'workspace';

interface SettingRowProps {
  readonly setting: SettingView;
  readonly connection?: ConnectionView;
  /** Where a change goes, if the setting has that level. */
  readonly level: OwnLevel;
}

export function SettingRow({ setting, connection, level: asked }: SettingRowProps): ReactNode {
  const { key, label, help, locked, levels } = setting;
  const [isEditing, setIsEditing] = useState(false);
  const toast = useToast();
  const toastOnError = useToastOnError();
  const level = connection && levels.includes(asked) ? asked : undefined;
  const address = { key, connectionId: connection?.id };
  const reset = useWrite('resetSetting');
  const set = useWrite('setSetting', (saved) => {
    setIsEditing(false);
    if (level === 'workspace' && saved.level === 'personal')
      toast('Saved for the workspace. Your personal value still overrides it.');
  });
  const isMute = useRead('getDesktop').data?.canNotify === false && key === 'remindersOn';
  const listener = useRead('getListener').data;
  const whyDeaf = key === 'webhooksOn' && listener?.state === 'failed' ? listener.message : null;
  const warning = isMute
    ? 'This desktop has no notification service, so Satchel cannot show them.'
    : (whyDeaf ?? setting.warning);
  const summary = summaryOf(setting, connection);
  return (
    <div className="setting" role="group" aria-label={label}>
      <div>
        <div className="cluster">
          <h3>{label}</h3>
          <Badge
            tone={locked ? 'warning' : setting.canReset ? 'accent' : 'neutral'}
            icon={locked ? Lock : undefined}
          >
            {originOf(setting)}
          </Badge>
        </div>
        <p className="muted">{help}</p>
        {setting.type.is === 'fields' && connection && (
          <ExcludedFieldsSummary connectionId={connection.id} />
        )}
        {summary && <p className="setting-value">{summary}</p>}
        {warning && <p className="field-error">{warning}</p>}
      </div>
      <div className="setting-controls">
        {setting.canReset && (
          <Button
            variant="quiet"
            size="small"
            isPending={reset.isPending}
            onPress={() => reset.mutate(address, toastOnError)}
          >
            Reset
          </Button>
        )}
        <Control
          setting={setting}
          onChange={(value) => set.mutate({ ...address, level, value }, toastOnError)}
          onEdit={() => {
            set.reset();
            setIsEditing(true);
          }}
        />
      </div>
      {isEditing && setting.type.is === 'fields' && connection && (
        <ExcludedFieldsDialog connectionId={connection.id} onClose={() => setIsEditing(false)} />
      )}
      {isEditing && setting.type.is !== 'fields' && (
        <SettingDialog
          {...{ setting, connection }}
          progress={set}
          onSave={(value) => set.mutate({ ...address, level, value })}
          onClose={() => setIsEditing(false)}
        />
      )}
    </div>
  );
}

interface ControlProps {
  readonly setting: SettingView;
  readonly onChange: (value: unknown) => void;
  readonly onEdit: () => void;
}

function Control({ setting, onChange, onEdit }: ControlProps): ReactNode {
  const { type, label, value, locked: isDisabled } = setting;
  const select = { label, isDisabled, hideLabel: true };
  if (setting.levels.every((level) => level === 'system')) return null;
  if (type.is === 'switch')
    return <Switch aria-label={label} isSelected={value === true} {...{ isDisabled, onChange }} />;
  if (type.is === 'choice' && typeof value === 'string')
    return <Select {...select} options={type.options} value={value} onChange={onChange} />;
  if (type.is === 'number' && type.usual && typeof value === 'number') {
    const options = [...new Set([...type.usual, value])]
      .sort((a, b) => a - b)
      .map((each) => ({ id: String(each), label: wordsFor(setting, each) }));
    return (
      <Select
        {...select}
        options={options}
        value={String(value)}
        onChange={(id) => onChange(Number(id))}
      />
    );
  }
  return (
    <Button isDisabled={isDisabled} onPress={onEdit}>
      Change
    </Button>
  );
}
