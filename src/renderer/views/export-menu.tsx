import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import type { SavedContent } from '../../domain/query/view.ts';
import { counted } from '../../domain/wording.ts';
import type { Exported } from '../../engine/index.ts';
import { useFileCall } from '../client/files.ts';
import { useRead } from '../client/hooks.ts';
import { Button } from '../ui/button.tsx';
import { Menu } from '../ui/menu.tsx';
import { useSavedToast, useToastOnError } from '../ui/toasts.tsx';

interface ExportMenuProps {
  readonly content: SavedContent;
  readonly name: string;
}

export function ExportMenu({ content, name }: ExportMenuProps): ReactNode {
  const toast = useSavedToast();
  const { onError } = useToastOnError();
  const onDone = ({ cancelled, fileName, rows, notes }: Exported): void =>
    toast(
      cancelled ? 'The export was cancelled.' : `Exported ${counted(rows, 'row')} to ${fileName}.`,
      notes,
    );
  const xlsx = useFileCall('exportXlsx', onDone);
  const csv = useFileCall('exportCsv', onDone);
  const isRunning = Boolean(useRead('getExportProgress').data);
  // Through the promise, so that a failure is still told after the user has left this screen.
  const run = (command: typeof csv): void =>
    void command.mutateAsync({ content, suggestedName: name }).catch(onError);
  return (
    <Menu
      actions={[
        { label: 'Excel workbook…', run: () => run(xlsx) },
        { label: 'CSV file…', run: () => run(csv) },
      ]}
    >
      <Button variant="quiet" icon={Download} isPending={isRunning}>
        Export
      </Button>
    </Menu>
  );
}
