import { Copy, ExternalLink } from 'lucide-react';
import type { ReactNode } from 'react';
import type { EventView } from '../../engine/index.ts';
import { useRead } from '../client/hooks.ts';
import { formatDate } from '../format/time.ts';
import { formatValue } from '../format/value.ts';
import { Button } from '../ui/button.tsx';
import { useToast } from '../ui/toasts.tsx';

function loggedActivityText({ title, at, links, values, note }: EventView): string {
  return [
    [title, ...links.map(({ label }) => label)].join(' · '),
    at && `Took place on ${formatDate(at)}`,
    ...values.map(({ field, value }) => `${field.label}: ${formatValue(field, value)}`),
    note,
  ]
    .filter(Boolean)
    .join('\n');
}

/** The copy command works only during a key press or click, and so needs no permission. */
function copy(text: string): boolean {
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
  };
  document.addEventListener('copy', fill);
  const isCopied = document.execCommand('copy');
  document.removeEventListener('copy', fill);
  return isCopied;
}

export function usePlatformTitle(connectionId: string): string {
  const connections = useRead('listConnections').data;
  return connections?.find(({ id }) => id === connectionId)?.platformTitle ?? 'browser';
}

/** What it takes to enter a held logged activity by hand. */
export function HeldActions({ event }: { readonly event: EventView }): ReactNode {
  const toast = useToast();
  const platform = usePlatformTitle(event.connectionId);
  return (
    <>
      <Button
        size="small"
        icon={Copy}
        onPress={() =>
          toast(copy(loggedActivityText(event)) ? `${event.title} copied.` : 'Copying failed.')
        }
      >
        Copy
      </Button>
      {event.webUrl?.startsWith('https:') && (
        <a
          className="button button-plain button-small"
          href={event.webUrl}
          target="_blank"
          rel="noreferrer"
        >
          <ExternalLink /> Open in {platform}
        </a>
      )}
    </>
  );
}
