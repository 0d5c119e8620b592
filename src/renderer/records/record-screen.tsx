import { ChevronLeft, ExternalLink, PencilLine, SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { useLocation, useNavigate, useParams } from 'react-router';
import { toProblem } from '../../domain/errors.ts';
import type { RecordView } from '../../engine/index.ts';
import { useRead } from '../client/hooks.ts';
import { ActionsMenu } from '../comments/actions-menu.tsx';
import { Documents } from '../documents/documents.tsx';
import { useOpenForm } from '../drafts/open-form.ts';
import { recordEdit } from '../edit/openings.ts';
import { StageMenu } from '../edit/stage-menu.tsx';
import { LogButton } from '../logged-activities/log-button.tsx';
import { PendingMark } from '../outbox/pending-mark.tsx';
import { PackActions } from '../packs/pack-actions.tsx';
import { PinButton } from '../palette/buttons.tsx';
import { ScheduleButton } from '../schedule/activity-buttons.tsx';
import { canLink } from '../schedule/activity-form.ts';
import { TaskMenu } from '../tasks/task-menu.tsx';
import { Timeline } from '../timeline/timeline.tsx';
import { Badge } from '../ui/badge.tsx';
import { Button } from '../ui/button.tsx';
import { Page } from '../ui/page.tsx';
import { EmptyState, Loaded } from '../ui/states.tsx';
import { useShortcut } from '../ui/use-shortcut.ts';
import { OwedDetails, useDetails } from './owed-details.tsx';
import { RecordFields } from './record-fields.tsx';
import './record.css';
import { RelatedRecords } from './related-records.tsx';

function EditButton({ record }: { readonly record: RecordView }): ReactNode {
  const open = useOpenForm();
  const edit = (): void => open(recordEdit(record));
  useShortcut('e', edit);
  return (
    <Button icon={PencilLine} onPress={edit}>
      Edit<kbd aria-hidden>E</kbd>
    </Button>
  );
}

export function RecordScreen(): ReactNode {
  const { connectionId = '', collectionId = '', id = '' } = useParams();
  const address = { connectionId, collectionId, id };
  const query = useRead('getRecord', address);
  const schema = useRead('getCollection', { connectionId, collectionId });
  useDetails(connectionId, query.data ? [query.data] : []);
  const offer = useRead('getScheduling', { connectionId }).data;
  const canSchedule =
    offer?.available && !schema.data?.auxiliary && canLink(offer, undefined, collectionId);

  const navigate = useNavigate();
  const isFirstPage = useLocation().key === 'default';
  const goBack = (): void => void (isFirstPage ? navigate('/today') : navigate(-1));

  if (query.error && toProblem(query.error).code === 'not-found') {
    return (
      <EmptyState
        icon={SearchX}
        title="This record is no longer here"
        action={<Button onPress={goBack}>Go back</Button>}
      >
        It was removed, or its collection is no longer kept on this computer.
      </EmptyState>
    );
  }
  return (
    <Loaded query={query}>
      {(record) => (
        <Page
          title={record.title}
          lead={<Button variant="quiet" icon={ChevronLeft} aria-label="Back" onPress={goBack} />}
          detail={
            <>
              <Badge>{record.singular}</Badge>
              <PendingMark pending={record.pending} />
              <PinButton record={record} />
            </>
          }
          actions={
            <>
              {record.webUrl?.startsWith('https:') && (
                <a
                  className="button button-quiet"
                  href={record.webUrl}
                  target="_blank"
                  rel="noreferrer"
                >
                  <ExternalLink /> Open in browser
                </a>
              )}
              <ActionsMenu address={address} />
              <TaskMenu task={record} isOnPage />
              {record.canEdit && schema.data && (
                <>
                  <StageMenu collection={schema.data} record={record} />
                  <EditButton record={record} />
                </>
              )}
              <LogButton record={record} />
              {canSchedule && <ScheduleButton record={record} />}
            </>
          }
        >
          <div className="record">
            <section className="record-details" aria-label="Details" tabIndex={0}>
              {schema.data?.shortcuts && <PackActions address={address} />}
              <Loaded query={schema}>
                {(collection) => (
                  <RecordFields key={record.ref} collection={collection} record={record} />
                )}
              </Loaded>
              {record.lacksDetails && <OwedDetails />}
              <Documents address={address} />
              <RelatedRecords address={address} />
            </section>
            <Timeline address={address} />
          </div>
        </Page>
      )}
    </Loaded>
  );
}
