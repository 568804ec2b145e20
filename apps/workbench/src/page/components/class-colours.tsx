import type { ReactNode } from "react";

/** Told apart also with the common kinds of colour blindness, on both backgrounds. */
const PALETTE = ["#4477dd", "#ee8833", "#22a884", "#d6538f", "#9a6fd8", "#d4b82a", "#55bbe8", "#a0694b"];
const GOLDEN_ANGLE = 137.5;

export const NO_CLASS_COLOUR = "#8b93a1";

/** The colour of a class or cluster, the same on every page. It serves in CSS, SVG and a canvas. */
export function classColour(code: number): string {
  return PALETTE[code] ?? `hsl(${Math.round(code * GOLDEN_ANGLE) % 360} 52% ${42 + 12 * (code % 3)}%)`;
}

export function Legend({ labels }: { labels: readonly string[] }): ReactNode {
  return (
    <ul className="legend hint" aria-label="Colours">
      {labels.map((label, code) => (
        <li key={label} className="row">
          <span className="swatch" style={{ background: classColour(code) }} />
          <bdi>{label}</bdi>
        </li>
      ))}
    </ul>
  );
}
