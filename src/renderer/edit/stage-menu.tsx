import { ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Collection } from '../../domain/collections.ts';
import { isEditable } from '../../domain/edits.ts';
import { offeredOptions, type Field } from '../../domain/fields.ts';
import { refsOf } from '../../domain/values.ts';
import type { RecordView } from '../../engine/index.ts';
import { useWrite } from '../client/hooks.ts';
import { Button } from '../ui/button.tsx';
import { Menu } from '../ui/menu.tsx';
import { useToastOnError } from '../ui/toasts.tsx';

interface StageMenuProps {
  readonly collection: Collection;
  readonly record: RecordView;
}

function isStage({ type, multiple, hidden, setAfterCreate, name }: Field): boolean {
  if (type !== 'choice' || multiple || hidden) return false;
  return setAfterCreate === true || /^(stage|status|state)$/i.test(name);
}

/** Moves a record along its pipeline without opening the form. */
export function StageMenu({ collection, record }: StageMenuProps): ReactNode {
  const { connectionId, collectionId, id, values: seen } = record;
  const edit = useWrite('editRecord');
  const toastOnError = useToastOnError();
  const field = collection.fields.find((each) => isStage(each) && isEditable(each, seen));
  if (!field?.options?.length) return null;
  const [current] = refsOf(seen[field.id]);
  const actions = offeredOptions(field)
    .filter((option) => option.id !== current?.id)
    .map((option) => ({
      label: option.label,
      run: (): void => {
        const changes = { [field.id]: [option] };
        edit.mutate({ connectionId, collectionId, id, changes, seen }, toastOnError);
      },
    }));
  return (
    <Menu actions={actions}>
      <Button>
        {field.label}: {current?.label ?? 'none'} <ChevronDown />
      </Button>
    </Menu>
  );
}
