import { ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';
import type { RecordAddress } from '../../engine/index.ts';
import { useWrite, useRead } from '../client/hooks.ts';
import { Button } from '../ui/button.tsx';
import { Menu } from '../ui/menu.tsx';
import { useToastOnError } from '../ui/toasts.tsx';

/** The record's own actions, which the platform carries out once they are sent. */
export function ActionsMenu({ address }: { readonly address: RecordAddress }): ReactNode {
  const offered = useRead('getOffers', address).data?.actions ?? [];
  const run = useWrite('runAction');
  const toastOnError = useToastOnError();
  if (offered.length === 0) return null;
  const actions = offered.map(({ id, label }) => ({
    label,
    run: () => run.mutate({ ...address, action: id }, toastOnError),
  }));
  return (
    <Menu actions={actions}>
      <Button>
        Actions <ChevronDown />
      </Button>
    </Menu>
  );
}
