import { TriangleExclamationPoint } from 'lucide-react';
import { Component, type ReactNode } from 'react';
import { Button } from './button.tsx';
import { EmptyState } from './states.tsx';

interface State {
  readonly failed: boolean;
}

export class ErrorBoundary extends Component<{ readonly children: ReactNode }, State> {
  override state: State = { failed: false };

  static getDerivedStateFromError(): State {
    return { failed: true };
  }

  override render(): ReactNode {
    if (!this.state.failed) return this.props.children;
    const retry = (): void => {
      this.setState({ failed: false });
    };
    return (
      <EmptyState
        icon={TriangleExclamationPoint}
        title="This screen could not be drawn"
        action={<Button onPress={retry}>Try again</Button>}
      >
        Everything you have saved is still on this computer.
      </EmptyState>
    );
  }
}
