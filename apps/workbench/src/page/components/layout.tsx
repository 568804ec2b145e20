import { type ReactNode, useId } from "react";

/** Settings at the left and results at the right, each scrolling by itself. */
export function SplitPage({ side, children }: { side: ReactNode; children: ReactNode }): ReactNode {
  return (
    <div className="split-page">
      <div className="side">{side}</div>
      <div className="content">{children}</div>
    </div>
  );
}

interface SectionProps {
  readonly title: ReactNode;
  /** Controls at the end of the title's line. */
  readonly tools?: ReactNode;
  /** Draws a box around it, for the content side. */
  readonly card?: boolean;
  readonly children: ReactNode;
}

export function Section({ title, tools, card, children }: SectionProps): ReactNode {
  const id = useId();
  return (
    <section className={card ? "section card" : "section"} aria-labelledby={id}>
      <header>
        <h2 id={id}>{title}</h2>
        {tools !== undefined && <div className="row">{tools}</div>}
      </header>
      {children}
    </section>
  );
}

export function EmptyState({
  title,
  action,
  children,
}: {
  title: string;
  action?: ReactNode;
  children?: ReactNode;
}): ReactNode {
  return (
    <div className="empty-state">
      <h2>{title}</h2>
      {children !== undefined && <p>{children}</p>}
      {action}
    </div>
  );
}

export interface Figure {
  readonly name: string;
  readonly value: string;
  readonly detail?: string;
}

/** A row of headline figures. */
export function Figures({ figures, small }: { figures: readonly Figure[]; small?: boolean }): ReactNode {
  return (
    <dl className={small ? "figures small" : "figures"}>
      {figures.map(({ name, value, detail }) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
          {detail !== undefined && <dd className="hint">{detail}</dd>}
        </div>
      ))}
    </dl>
  );
}

/** Text as a command prints it. */
export function Printed({ label, text }: { label: string; text: string }): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
    <section className="printed" aria-label={label} tabIndex={0}>
      <pre>{text}</pre>
    </section>
  );
}
