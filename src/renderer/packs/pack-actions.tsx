import { Zap } from 'lucide-react';
import type { ReactNode } from 'react';
import type { RecordAddress } from '../../engine/index.ts';
import { useWrite, useRead } from '../client/hooks.ts';
import { Button } from '../ui/button.tsx';
import { Menu } from '../ui/menu.tsx';
import { useSavedToast, useToastOnError } from '../ui/toasts.tsx';
import './packs.css';

/** The pack's actions that apply to this record now. */
export function PackActions({ address }: { readonly address: RecordAddress }): ReactNode {
  const offered = useRead('getPackActions', address).data ?? [];
  const toastSaved = useSavedToast();
  const { onError } = useToastOnError();
  const command = useWrite('runPackAction');
  if (offered.length === 0) return null;
  const actions = offered.map(({ id, label, isButton }) => ({
    id,
    label,
    isButton,
    run: (): void => {
      if (command.isPending) return;
      command.mutate(
        { ...address, action: id },
        {
          onError,
          onSuccess: ({ entryId, warnings }) =>
            toastSaved(`${label}: ${entryId ? 'saved' : 'nothing to change'}.`, warnings),
        },
      );
    },
  }));
  const inMenu = actions.filter(({ isButton }) => !isButton);
  return (
    <div className="pack-shortcuts">
      {actions
        .filter(({ isButton }) => isButton)
        .map(({ id, label, run }) => (
          <Button key={id} size="small" onPress={run}>
            {label}
          </Button>
        ))}
      {inMenu.length > 0 && (
        <Menu actions={inMenu} placement="bottom start">
          <Button size="small" icon={Zap}>
            More actions
          </Button>
        </Menu>
      )}
    </div>
  );
}
