import { getLocalTimeZone, type DateValue } from '@internationalized/date';
import { CalendarDays, ChevronLeft, ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import {
  DatePicker as AriaDatePicker,
  Calendar,
  CalendarCell,
  CalendarGrid,
  DateInput,
  DateSegment,
  Dialog,
  FieldError,
  Group,
  Heading,
  Label,
  Popover,
  type DatePickerProps,
} from 'react-aria-components';
import { parseWhen } from '../../domain/time.ts';
import { Button } from './button.tsx';
import './date-picker.css';
import './fields.css';
import './overlays.css';

function clockChangeWarning(value: DateValue | null | undefined): string | null {
  // A year that is still being typed says nothing yet.
  if (!value || value.year < 1970 || 'timeZone' in value) return null;
  return parseWhen(value.toString(), getLocalTimeZone()).warning;
}

/** It asks for a time too when its value has one. */
export function DatePicker<T extends DateValue>({
  label,
  ...props
}: DatePickerProps<T> & { readonly label: string }): ReactNode {
  const warning = clockChangeWarning(props.value);
  return (
    <AriaDatePicker {...props} className="field">
      <Label className="field-label">{label}</Label>
      <Group className="input input-group date-group">
        <DateInput className="date-input">
          {(segment) => <DateSegment segment={segment} className="date-segment" />}
        </DateInput>
        <Button variant="quiet" size="small" icon={CalendarDays} />
      </Group>
      <FieldError className="field-error" />
      {warning && (
        <p className="field-warning" role="status">
          {warning}
        </p>
      )}
      <Popover className="popover" offset={4} placement="bottom end">
        <Dialog className="calendar">
          <Calendar>
            <div className="calendar-header">
              <Button slot="previous" variant="quiet" icon={ChevronLeft} />
              <Heading />
              <Button slot="next" variant="quiet" icon={ChevronRight} />
            </div>
            <CalendarGrid>
              {(date) => <CalendarCell date={date} className="calendar-cell" />}
            </CalendarGrid>
          </Calendar>
        </Dialog>
      </Popover>
    </AriaDatePicker>
  );
}
