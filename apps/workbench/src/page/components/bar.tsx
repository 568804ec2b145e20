import type { ReactNode } from "react";

interface BarProps {
  readonly value: number;
  /** The ends of the scale that the bars of a column share. It holds 0, where each bar starts. */
  readonly least?: number;
  readonly most: number;
  readonly colour?: string;
}

/** A figure as a length. It is an ornament: the figure must stand beside it. */
export function Bar({ value, least = 0, most, colour }: BarProps): ReactNode {
  const share = (length: number): string => `${(100 * length) / (most - least) || 0}%`;
  const style = { marginLeft: share(Math.min(0, value) - least), width: share(Math.abs(value)), background: colour };
  return (
    <span className="bar-track" aria-hidden="true">
      <span style={style} />
    </span>
  );
}
