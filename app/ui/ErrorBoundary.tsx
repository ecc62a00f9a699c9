import { Component, type ReactNode } from 'react';
import { Button } from './Button.js';

interface Props {
  /** The part of the page, such as "The canvas". */
  readonly name: string;
  readonly children: ReactNode;
}

/** Keeps a fault in one panel from taking the page, and with it the means to export, away. */
export class ErrorBoundary extends Component<Props, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: unknown): { error: Error } {
    return { error: error instanceof Error ? error : new Error(String(error)) };
  }

  override render(): ReactNode {
    if (!this.state.error) return this.props.children;
    return (
      <div className="broken-panel" role="alert">
        <p>
          {this.props.name} could not be shown: {this.state.error.message}. Your circuit is unharmed.
        </p>
        <Button onClick={() => this.setState({ error: undefined })}>Try again</Button>
      </div>
    );
  }
}
