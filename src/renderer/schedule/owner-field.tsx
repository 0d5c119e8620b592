import type { ReactNode } from 'react';
import { Refusable } from '../edit/refused.tsx';
import { Select } from '../ui/select.tsx';
import type { ActivityForm, Offer } from './activity-form.ts';

type Owner = NonNullable<ActivityForm['owner']>;

interface OwnerFieldProps {
  readonly offer: Offer;
  readonly isRefused: boolean;
  readonly value: Owner | null;
  readonly onChange: (owner: Owner) => void;
}

function keyOf({ kind, ref }: Owner): string {
  return `${kind}:${ref.id}`;
}

export function OwnerField({ offer, isRefused, value, onChange }: OwnerFieldProps): ReactNode {
  const owners = [
    ...offer.people.map(({ id, name }): Owner => ({
      kind: 'assignee',
      ref: { id, label: id === offer.me?.id ? `${name} (me)` : name },
    })),
    ...offer.roles.map((ref): Owner => ({ kind: 'role', ref })),
  ];
  if (owners.length === 0) return null;
  return (
    <Refusable isRefused={isRefused}>
      <Select
        label="Assigned to"
        // Someone who has left the team is no longer offered, but is still named.
        placeholder={value?.ref.label ?? 'Nobody'}
        options={owners.map((owner) => ({
          id: keyOf(owner),
          label: owner.ref.label ?? '',
          group: owner.kind === 'role' ? 'Roles' : 'People',
        }))}
        value={value && keyOf(value)}
        onChange={(key) => {
          const chosen = owners.find((owner) => keyOf(owner) === key);
          if (chosen) onChange(chosen);
        }}
      />
    </Refusable>
  );
}
