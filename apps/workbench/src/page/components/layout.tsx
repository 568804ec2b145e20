import { type PropsWithChildren, type ReactNode, useId } from "react";

/** Settings at the left and results at the right, each scrolling by itself. */
export function SplitPage({ side, children }: { side: ReactNode; children: ReactNode }): ReactNode {
  return (
    <div className="split-page">
      <div className="side column">{side}</div>
      <div className="content column">{children}</div>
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
    <section className={card ? "section column card" : "section column"} aria-labelledby={id}>
      <header className="row">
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
}: PropsWithChildren<{ title: string; action?: ReactNode }>): ReactNode {
  return (
    <div className="empty-state column">
      <h2>{title}</h2>
      {children !== undefined && <p>{children}</p>}
      {action}
    </div>
  );
}

/** `false` leaves a figure out. */
export type Figure = readonly [name: string, value: string, detail?: string] | false;

/** A row of headline figures. */
export function Figures({ figures, small }: { figures: readonly Figure[]; small?: boolean }): ReactNode {
  const shown = figures.filter((figure) => figure !== false);
  return (
    <dl className={small ? "figures small" : "figures"}>
      {shown.map(([name, value, detail]) => (
        <div key={name} className={small ? undefined : "panel"}>
          <dt className="hint">{name}</dt>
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
    <section className="printed panel" aria-label={label} tabIndex={0}>
      <pre>{text}</pre>
    </section>
  );
}
