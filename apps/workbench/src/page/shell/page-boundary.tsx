import { Component, type ReactNode } from "react";
import { Button } from "../components/button.tsx";
import { EmptyState } from "../components/layout.tsx";

/** A fault in drawing one page leaves the others, and all that the server holds, within reach. */
export class PageBoundary extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override render(): ReactNode {
    const { error } = this.state;
    if (error === undefined) return this.props.children;
    return (
      <EmptyState
        title="This page could not be drawn"
        action={<Button onClick={() => this.setState({ error: undefined })}>Try again</Button>}
      >
        {error.message}. This is a fault in mlee. The table and the results are kept.
      </EmptyState>
    );
  }
}
