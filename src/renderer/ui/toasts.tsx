import { TriangleExclamationPoint, X } from 'lucide-react';
import type { ReactNode } from 'react';
import {
  Text,
  UNSTABLE_Toast as Toast,
  UNSTABLE_ToastContent as ToastContent,
  UNSTABLE_ToastQueue as ToastQueue,
  UNSTABLE_ToastRegion as ToastRegion,
} from 'react-aria-components';
import { createContext, use, useEffect, useState } from 'react';
import { flushSync } from 'react-dom';
import { SECOND } from '../../domain/clock.ts';
import { useRead } from '../client/hooks.ts';
import { Button } from './button.tsx';
import './feedback.css';

interface ToastOptions {
  /** It stays until it is dismissed. */
  readonly sticky?: boolean;
  readonly isError?: boolean;
  readonly undo?: () => void;
  /** It takes the place of an earlier one on the same topic. */
  readonly topic?: string;
}

type Message = ToastOptions & { readonly text: string };

const ToastContext = createContext<ToastQueue<Message> | null>(null);

export function Toasts({ children }: { readonly children: ReactNode }): ReactNode {
  const [queue] = useState(() => new ToastQueue<Message>({ maxVisibleToasts: 3 }));
  const session = useRead('getSession').data;
  // It is also unknown for a moment when the demo is reset.
  const profile = session && (session.state === 'open' && session.demo ? 'demo' : session.state);
  useEffect(() => profile && (() => queue.clear()), [queue, profile]);
  return (
    <ToastContext value={queue}>
      {children}
      <ToastRegion queue={queue} className="toasts">
        {({ toast }) => (
          <Toast toast={toast} className="toast" data-error={toast.content.isError}>
            {toast.content.isError && <TriangleExclamationPoint role="img" aria-label="Error" />}
            <ToastContent className="toast-text">
              <Text slot="title">{toast.content.text}</Text>
            </ToastContent>
            {toast.content.undo && (
              <Button
                size="small"
                onPress={() => {
                  toast.content.undo?.();
                  queue.close(toast.key);
                }}
              >
                Undo
              </Button>
            )}
            <Button slot="close" variant="quiet" size="small" icon={X} aria-label="Dismiss" />
          </Toast>
        )}
      </ToastRegion>
    </ToastContext>
  );
}

/** Once a toast has had the focus, the region takes it again whenever one in that place closes. */
function keepingFocus(close: () => void): void {
  const focused = document.activeElement;
  flushSync(close);
  if (focused instanceof HTMLElement) focused.focus({ preventScroll: true });
}

export function useToast(): (text: string, options?: ToastOptions) => void {
  const queue = use(ToastContext);
  return (text, { sticky, isError, undo, topic } = {}) => {
    const earlier = queue?.visibleToasts.find(({ content }) => topic && content.topic === topic);
    if (earlier) keepingFocus(() => queue?.close(earlier.key));
    queue?.add(
      { text, isError, undo, topic },
      { timeout: sticky ? undefined : (undo ? 10 : 5) * SECOND },
    );
  };
}

/** Says that work is saved. With warnings, it stays until they are read. */
export function useSavedToast(): (text: string, warnings: readonly string[]) => void {
  const toast = useToast();
  return (text, warnings) => toast([text, ...warnings].join(' '), { sticky: warnings.length > 0 });
}

/** Options for a command that has no form to show its failure in. */
export function useToastOnError(): { readonly onError: (error: Error) => void } {
  const toast = useToast();
  return {
    onError: ({ message }) => toast(message, { sticky: true, isError: true, topic: message }),
  };
}
