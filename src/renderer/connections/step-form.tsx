import type { ReactNode } from 'react';
import { Form } from 'react-aria-components';
import { toProblem } from '../../domain/errors.ts';
import { Button } from '../ui/button.tsx';
import { ConnectionProblem } from './connection-problem.tsx';

interface StepFormProps {
  readonly submitLabel: string;
  readonly progress: { readonly isPending: boolean; readonly error: Error | null };
  readonly onSubmit: () => void;
  readonly onSkip?: () => void;
  readonly onBack?: () => void;
  readonly children: ReactNode;
}

export function StepForm(props: StepFormProps): ReactNode {
  const { submitLabel, progress, onSubmit, onSkip, onBack, children } = props;
  return (
    <Form
      className="connect-form stack"
      onSubmit={(event) => {
        event.preventDefault();
        if (!progress.isPending) onSubmit();
      }}
    >
      {children}
      <div className="step-footer stack">
        {progress.error && <ConnectionProblem problem={toProblem(progress.error)} />}
        <div className="dialog-actions">
          {onSkip && (
            <span className="step-skip">
              <Button variant="quiet" onPress={onSkip}>
                Skip for now
              </Button>
            </span>
          )}
          {onBack && <Button onPress={onBack}>Back</Button>}
          <Button type="submit" variant="primary" isPending={progress.isPending}>
            {submitLabel}
          </Button>
        </div>
      </div>
    </Form>
  );
}
