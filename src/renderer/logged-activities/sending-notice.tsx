import type { ReactNode } from 'react';
import type { LoggedActivityDraft } from '../../domain/logged-activities/draft.ts';
import { whyUnsendable } from '../../domain/logged-activities/holding.ts';
import type { LoggingContext } from '../../domain/logged-activities/rules.ts';
import { Notice } from '../ui/notice.tsx';

interface SendingNoticeProps {
  readonly context: LoggingContext;
  readonly draft: LoggedActivityDraft;
  readonly platformTitle: string;
}

/** Says before saving that this one will not go by itself. */
export function SendingNotice({ context, draft, platformTitle }: SendingNoticeProps): ReactNode {
  const { held, asRecord } = context.collection.logForm;
  if (asRecord?.misfit) {
    return (
      <Notice tone="warning">
        The delivery mapping no longer fits. {asRecord.misfit} Satchel keeps this one until that is
        mended.
      </Notice>
    );
  }
  const cause = held
    ? 'This connection does not send logged activities.'
    : whyUnsendable(context, draft);
  return (
    cause && (
      <Notice>
        {cause} Satchel keeps this one for you to enter in {platformTitle}.
      </Notice>
    )
  );
}
