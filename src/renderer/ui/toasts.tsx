import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import {
  Text,
  UNSTABLE_Toast as Toast,
  UNSTABLE_ToastContent as ToastContent,
  UNSTABLE_ToastQueue as ToastQueue,
  UNSTABLE_ToastRegion as ToastRegion,
} from 'react-aria-components';
import { createContext, use, useState } from 'react';
import { SECOND } from '../../domain/clock.ts';
import { Button } from './button.tsx';
import './feedback.css';

const ToastContext = createContext<ToastQueue<string> | null>(null);

export function Toasts({ children }: { readonly children: ReactNode }): ReactNode {
  const [queue] = useState(() => new ToastQueue<string>({ maxVisibleToasts: 3 }));
  return (
    <ToastContext value={queue}>
      {children}
      <ToastRegion queue={queue} className="toasts">
        {({ toast }) => (
          <Toast toast={toast} className="toast">
            <ToastContent>
              <Text slot="title">{toast.content}</Text>
            </ToastContent>
            <Button slot="close" variant="quiet" size="small" icon={X} aria-label="Dismiss" />
          </Toast>
        )}
      </ToastRegion>
    </ToastContext>
  );
}

/** A sticky toast stays until it is dismissed. */
export function useToast(): (message: string, options?: { readonly sticky: boolean }) => void {
  const queue = use(ToastContext);
  return (message, options) => {
    queue?.add(message, { timeout: options?.sticky ? undefined : 5 * SECOND });
  };
}

/** Options for a command that has no form to show its failure in. */
export function useToastOnError(): { readonly onError: (error: Error) => void } {
  const toast = useToast();
  return { onError: (error) => toast(error.message, { sticky: true }) };
}
