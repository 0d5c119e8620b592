import { Bell } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Option } from '../../domain/fields.ts';
import type { Ref } from '../../domain/values.ts';
import { Button } from '../ui/button.tsx';
import { Chips } from '../ui/chips.tsx';
import { Menu } from '../ui/menu.tsx';

interface RemindersFieldProps {
  readonly offered: readonly Option[];
  readonly value: readonly Ref[];
  readonly onChange: (reminders: readonly Ref[]) => void;
}

export function RemindersField({ offered, value, onChange }: RemindersFieldProps): ReactNode {
  const actions = offered
    .filter((option) => value.every(({ id }) => id !== option.id))
    .map((option) => ({ label: option.label, run: () => onChange([...value, option]) }));
  return (
    <div className="cluster">
      <Menu actions={actions} placement="bottom start">
        <Button size="small" icon={Bell} isDisabled={actions.length === 0}>
          Add reminder
        </Button>
      </Menu>
      <Chips label="Reminders" value={value} onChange={onChange} />
    </div>
  );
}
