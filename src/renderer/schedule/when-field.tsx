import { getLocalTimeZone } from '@internationalized/date';
import { CalendarClock } from 'lucide-react';
import type { ReactNode } from 'react';
import { dayOf, isDateOnly, parseWhen } from '../../domain/time.ts';
import { TextField } from '../ui/text-field.tsx';
import { useNow } from '../ui/use-now.ts';
import { dueText } from './activity-form.ts';
import type { TypedDue } from './typed-due.ts';

interface WhenFieldProps extends TypedDue {
  readonly words: string;
  readonly onChange: (words: string) => void;
  /** Saving was tried, so words that are no date are an error and not just unfinished. */
  readonly wasSubmitted: boolean;
}

const HINT = 'Type a day and a time, like “tomorrow 3pm” or “fri 9:30”.';

export function WhenField(props: WhenFieldProps): ReactNode {
  const { words, onChange, due, problem, wasSubmitted } = props;
  const isInvalid = wasSubmitted && due === null;
  return (
    <div className="field when-field">
      <TextField
        label="When"
        placeholder="tomorrow 3pm"
        autoFocus
        autoComplete="off"
        maxLength={100}
        validationBehavior="aria"
        aria-describedby="exact-time"
        isInvalid={isInvalid}
        value={words}
        onChange={onChange}
      />
      <div id="exact-time" role="status" aria-label="Exact time" className="when-exact">
        {due ? (
          <ExactTime due={dueText(due)} />
        ) : (
          <span className={isInvalid ? 'field-error' : 'field-help'}>{problem ?? HINT}</span>
        )}
      </div>
    </div>
  );
}

function ExactTime({ due }: { readonly due: string }): ReactNode {
  const now = useNow();
  const zone = getLocalTimeZone();
  const { value, warning } = parseWhen(due, zone);
  const day = { weekday: 'long', year: 'numeric', month: 'long', day: 'numeric' } as const;
  const time = { hour: 'numeric', minute: '2-digit', timeZoneName: 'short' } as const;
  const date = new Date(value);
  const [text, isPast] = isDateOnly(value)
    ? [
        `${date.toLocaleString(undefined, { ...day, timeZone: 'UTC' })}, all day`,
        value < dayOf(now, zone),
      ]
    : [date.toLocaleString(undefined, { ...day, ...time }), date.getTime() < now];
  return (
    <>
      <strong>
        <CalendarClock /> {text}
      </strong>
      {isPast && <span className="field-warning">That is in the past.</span>}
      {warning && <span className="field-warning">{warning}</span>}
    </>
  );
}
