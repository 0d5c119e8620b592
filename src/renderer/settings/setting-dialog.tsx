import { useState, type ReactNode } from 'react';
import { uncountedWarning } from '../../domain/logged-activities/delivery.ts';
import type { Filters, SettingValue } from '../../domain/settings/declaration.ts';
import { textOf, typedValue } from '../../domain/settings/text.ts';
import type { ConnectionView, SettingView } from '../../engine/index.ts';
import { CollectionChoices } from '../connections/collection-choices.tsx';
import { DialogForm, GuardedDialog, saveActions } from '../ui/dialog.tsx';
import { TextField } from '../ui/text-field.tsx';
import { namedCollections } from './summary.ts';

interface SettingDialogProps {
  readonly setting: SettingView;
  readonly connection?: ConnectionView;
  readonly progress: { readonly isPending: boolean; readonly error: Error | null };
  readonly onSave: (value: unknown) => void;
  readonly onClose: () => void;
}

/** Leaves out collections that this connection lacks, which the form could not remove. */
function startingDraft({ type, value }: SettingView, names: readonly string[]): SettingValue {
  if (type.is === 'collections') return (value as string[]).filter((name) => names.includes(name));
  if (type.is === 'filters') return value;
  return type.is === 'secret' ? '' : textOf(value);
}

export function SettingDialog(props: SettingDialogProps): ReactNode {
  const { setting, connection, progress, onSave, onClose } = props;
  const { type, label, help } = setting;
  const collections = namedCollections(connection);
  const [initial] = useState(() =>
    startingDraft(
      setting,
      collections.map(({ id }) => id),
    ),
  );
  const [draft, setDraft] = useState(initial);
  const activities = collections.find(
    (each) =>
      each.collectionId === (connection?.mapping?.collectionId ?? connection?.settings.deliverTo),
  );
  // A file or the command line can also filter collections that have no list, such as activities.
  const unlisted = Object.keys(type.is === 'filters' ? setting.value : {})
    .filter((name) => !collections.some(({ id }) => id === name))
    .map((id) => ({ id, title: id, holdsDelivered: false }));
  return (
    <GuardedDialog title={label} isEdited={draft !== initial} onClose={onClose}>
      <DialogForm
        onSubmit={() => onSave(typeof draft === 'string' ? typedValue(setting, draft) : draft)}
        error={progress.error}
        actions={saveActions('Save', progress.isPending, onClose)}
      >
        {typeof draft === 'string' && (
          <TextField
            autoFocus
            {...{ label, help }}
            type={type.is === 'secret' ? 'password' : 'text'}
            value={draft}
            onChange={setDraft}
          />
        )}
        {type.is === 'collections' && (
          <CollectionChoices
            collections={collections}
            neededId={activities?.id}
            excluded={draft as string[]}
            onChange={setDraft}
          />
        )}
        {type.is === 'filters' && (
          <>
            <p className="muted">
              Write a filter in RLX, as in a list’s filter. Records that do not match are removed
              from this computer only, at the next sync. Unsent work stays.
            </p>
            {[...collections, ...unlisted].map(({ id, title, holdsDelivered }) => (
              <TextField
                key={id}
                label={title}
                help={holdsDelivered ? uncountedWarning(title) : undefined}
                placeholder="All records"
                value={(draft as Filters)[id] ?? ''}
                onChange={(rlx) => setDraft({ ...(draft as Filters), [id]: rlx })}
              />
            ))}
          </>
        )}
      </DialogForm>
    </GuardedDialog>
  );
}
