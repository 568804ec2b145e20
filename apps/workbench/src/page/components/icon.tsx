import type { ReactNode } from "react";

/** Strokes on a grid of 16. */
const PATHS = {
  add: "M8 3v10M3 8h10",
  subtract: "M3 8h10",
  close: "M4 4l8 8M12 4l-8 8",
  check: "M3 8.5l3.2 3L13 4.5",
  down: "M4 6l4 4 4-4",
  up: "M8 13V3M4 7l4-4 4 4",
  enlarge: "M9.5 2.5h4v4M13.5 2.5L9 7M6.5 13.5h-4v-4M2.5 13.5L7 9",
  copy: "M6 6h7.5v7.5H6zM10 6V2.5H2.5V10H6",
  undo: "M5.5 3L2.5 6l3 3M2.5 6H10a3.5 3.5 0 010 7H7",
  redo: "M10.5 3l3 3-3 3M13.5 6H6a3.5 3.5 0 000 7h3",
  folder: "M2 3.5h4l1.5 2H14V13H2z",
  file: "M4 2h5l3 3v9H4zM9 2v3h3",
  link: "M8 2a6 6 0 100 12A6 6 0 008 2zM2 8h12M8 2c-3 3-3 9 0 12M8 2c3 3 3 9 0 12",
  database: "M3 4c0-2.5 10-2.5 10 0v8c0 2.5-10 2.5-10 0zM3 4c0 2.5 10 2.5 10 0M3 8c0 2.5 10 2.5 10 0",
  dice: "M2.5 2.5h11v11h-11zM5.5 5.5h.01M8 8h.01M10.5 10.5h.01",
  save: "M8 2v8M4.5 7L8 10.5 11.5 7M3 13.5h10",
  play: "M5 3l8 5-8 5z",
  stop: "M4 4h8v8H4z",
  warning: "M8 2a6 6 0 100 12A6 6 0 008 2zM8 5v3.5M8 11h.01",
  theme: "M8 2a6 6 0 100 12A6 6 0 008 2zM8 2v12M8 5l4.5-.5M8 8h6M8 11l4.5.5",
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): ReactNode {
  return (
    <svg className="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
