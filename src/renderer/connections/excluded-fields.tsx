import { useState, type ReactNode } from 'react';
import { joinLists } from '../../domain/settings/excluded-fields.ts';
import { counted } from '../../domain/wording.ts';
import type { FieldChoices } from '../../engine/index.ts';
import { useRead, useWrite } from '../client/hooks.ts';
import { Button } from '../ui/button.tsx';
import { DialogForm, GuardedDialog, saveActions } from '../ui/dialog.tsx';
import { Notice } from '../ui/notice.tsx';
import { Loaded } from '../ui/states.tsx';
import { FieldPicker, settingFor } from './field-choices.tsx';

const MOST_NAMED = 4;

interface DialogProps {
  readonly connectionId: string;
  readonly onClose: () => void;
}

export function ExcludedFieldsDialog(props: DialogProps): ReactNode {
  const query = useRead('listFieldChoices', { connectionId: props.connectionId });
  return (
    <Loaded query={query}>{(choices) => <ChoicesDialog {...props} choices={choices} />}</Loaded>
  );
}

function ChoicesDialog(props: DialogProps & { readonly choices: FieldChoices }): ReactNode {
  const { connectionId, choices, onClose } = props;
  const [initial] = useState(() => choices.fields.filter(({ isExcluded }) => isExcluded));
  const [ticked, setTicked] = useState(initial);
  const set = useWrite('setSetting', onClose);
  const save = (): void =>
    set.mutate({ key: 'excludedFields', connectionId, value: settingFor(choices, ticked) });
  return (
    <GuardedDialog title="Fields to leave out" isEdited={ticked !== initial} onClose={onClose}>
      <DialogForm
        onSubmit={save}
        error={set.error}
        actions={saveActions('Save', set.isPending, onClose)}
      >
        <FieldPicker
          isInDialog
          fields={choices.fields}
          isLocked={choices.locked}
          help="A ticked field is removed from this computer at once, and stays as it is on the platform. Unsent work on it is still sent. Take the tick off, and the next sync brings it back."
          ticked={ticked}
          onChange={setTicked}
        />
      </DialogForm>
    </GuardedDialog>
  );
}

export function ExcludedFieldsSummary(props: { readonly connectionId: string }): ReactNode {
  const choices = useRead('listFieldChoices', props).data;
  if (!choices) return null;
  const lists = choices.fields
    .filter(({ isExcluded }) => isExcluded)
    .map(({ collectionTitle, label }) => ({ [collectionTitle]: [label] }));
  const lines = Object.entries(joinLists(...lists)).map(
    ([title, labels]) => `${title}: ${labels.join(', ')}`,
  );
  return <p className="setting-value">{lines.join('\n') || 'None'}</p>;
}

/** Names the fields that look sensitive and are kept on this computer. */
export function SensitiveFieldsNotice(props: { readonly connectionId: string }): ReactNode {
  const choices = useRead('listFieldChoices', props).data;
  const kept = choices?.fields.filter((field) => field.isSuggested && !field.isExcluded) ?? [];
  if (kept.length === 0) return null;
  const names = kept
    .slice(0, MOST_NAMED)
    .map(({ label, collectionTitle }) => `${label} in ${collectionTitle}`);
  const more = kept.length > MOST_NAMED ? [counted(kept.length - MOST_NAMED, 'other field')] : [];
  return (
    <Notice>
      {new Intl.ListFormat('en-GB').format([...names, ...more])}{' '}
      {kept.length === 1 ? 'looks sensitive, and is' : 'look sensitive, and are'} kept on this
      computer, encrypted.{' '}
      {choices?.locked
        ? 'Your administrator decides which fields to leave out.'
        : `“Choose fields” can leave ${kept.length === 1 ? 'it' : 'them'} out.`}
    </Notice>
  );
}

export function ChooseFieldsButton(props: { readonly connectionId: string }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const isLocked = useRead('listFieldChoices', props).data?.locked;
  return (
    <>
      <Button size="small" isDisabled={isLocked} onPress={() => setOpen(true)}>
        Choose fields
      </Button>
      {isOpen && <ExcludedFieldsDialog {...props} onClose={() => setOpen(false)} />}
    </>
  );
}
