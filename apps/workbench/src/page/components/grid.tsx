// A table of any size. Only the cells in view are fetched and drawn.

import { type KeyboardEvent, type ReactNode, useRef, useState } from "react";
import { positionsFrom, type ShownCell } from "../../shared/cells.ts";
import { count, figure } from "../../shared/format.ts";
import type { InputOf } from "../server/api.ts";
import { useAnswer } from "../server/hooks.ts";
import { useSize } from "../use-size.ts";
import { Form, Input } from "./fields.tsx";
import { axisOf } from "./grid-axis.ts";
import { ProblemNote } from "./messages.tsx";

const ROW_HEIGHT = 28;
const HEADER_HEIGHT = 44;
const NUMBER_WIDTH = 84;
const COLUMN_WIDTH = { least: 112, forTitles: 168, most: 220, perLetter: 8.5 };
/** Blocks start at multiples of these and reach that far past the view, so most steps need no new one. */
const BLOCK = { rows: 100, columns: 10 };

export interface GridColumn {
  readonly title: string;
  readonly detail?: string;
  readonly numeric?: boolean;
  readonly isMarked?: boolean;
}

type GridWindow = InputOf<"data.cells">;

interface GridProps {
  readonly label: string;
  readonly rowCount: number;
  readonly columns: readonly GridColumn[];
  /** Changes whenever the cells do. */
  readonly version: string | number;
  load(window: GridWindow, signal: AbortSignal): Promise<readonly (readonly ShownCell[])[]>;
}

function blockAround({ row, rows, column, columns }: GridWindow): GridWindow {
  const start = { row: row - (row % BLOCK.rows), column: column - (column % BLOCK.columns) };
  return { ...start, rows: BLOCK.rows + rows, columns: BLOCK.columns + columns };
}

function CellView({ cell, column }: { cell: ShownCell | undefined; column: GridColumn }): ReactNode {
  const classes = [column.numeric && "numeric", column.isMarked && "marked", cell === null && "missing"];
  return (
    <td className={classes.filter(Boolean).join(" ")} title={cell === null ? "missing" : cell?.toString()}>
      {cell === null ? "?" : typeof cell === "number" ? figure(cell, 8) : cell}
    </td>
  );
}

/** One width for all, so that finding a column takes no search: enough for the titles, or else a share of the room. */
function columnWidthFor(columns: readonly GridColumn[], room: number): number {
  const { least, forTitles, most, perLetter } = COLUMN_WIDTH;
  const letters = columns.reduce(
    (longest, { title, detail = "" }) => Math.max(longest, title.length, 0.8 * detail.length),
    0,
  );
  const needed = Math.min(forTitles, 24 + perLetter * letters);
  return Math.floor(Math.min(most, Math.max(least, needed, room / columns.length)));
}

/** It fills the height that a column of flex items leaves it. */
export function Grid({ label, rowCount, columns, version, load }: GridProps): ReactNode {
  const scroller = useRef<HTMLElement>(null);
  const { width, height } = useSize(scroller);
  const [start, setStart] = useState({ row: 0, column: 0 });
  const [wantedRow, setWantedRow] = useState("");
  const columnWidth = columnWidthFor(columns, width - NUMBER_WIDTH);
  const down = axisOf(rowCount, ROW_HEIGHT, height - HEADER_HEIGHT);
  const across = axisOf(columns.length, columnWidth, width - NUMBER_WIDTH);
  const [row, column] = [Math.min(start.row, down.lastStart), Math.min(start.column, across.lastStart)];
  const wanted = blockAround({ row, rows: down.fitting + 1, column, columns: across.fitting + 1 });
  const { answer, problem } = useAnswer([version, wanted], async (signal) => {
    return { ...wanted, version, cells: await load(wanted, signal) };
  });
  const block = answer?.version === version ? answer : undefined;
  const shownColumns = positionsFrom(column, across.fitting + 1, columns.length);

  const moveTo = (toRow: number, toColumn: number): void => {
    const next = {
      row: Math.max(0, Math.min(down.lastStart, toRow)),
      column: Math.max(0, Math.min(across.lastStart, toColumn)),
    };
    setStart(next);
    scroller.current?.scrollTo(across.scrollFor(next.column), down.scrollFor(next.row));
  };
  const onScroll = (): void => {
    const { scrollTop = 0, scrollLeft = 0 } = scroller.current ?? {};
    // Where a pixel spans several rows, the scrolling that `moveTo` caused must not round its row away.
    const isThere = Math.abs(scrollTop - down.scrollFor(row)) < 1;
    setStart({ row: isThere ? row : down.startAt(scrollTop), column: across.startAt(scrollLeft) });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const steps: Record<string, [rows: number, columns: number]> = {
      ...{ ArrowDown: [1, 0], ArrowUp: [-1, 0], ArrowRight: [0, 1], ArrowLeft: [0, -1] },
      ...{ PageDown: [down.fitting, 0], PageUp: [-down.fitting, 0], End: [rowCount, 0], Home: [-rowCount, 0] },
    };
    const step = steps[event.key];
    if (step === undefined || event.altKey) return;
    event.preventDefault();
    const isSideways = event.shiftKey && step[1] === 0;
    const sideways = Math.sign(step[0]) * (event.key.startsWith("Page") ? across.fitting : columns.length);
    if (isSideways && !event.key.startsWith("Arrow")) moveTo(row, column + sideways);
    else moveTo(row + step[0], column + step[1]);
  };

  return (
    <div className="grid panel column">
      <ProblemNote problem={problem} />
      <section
        ref={scroller}
        className="grid-scroller"
        aria-label={label}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
        tabIndex={0}
        onScroll={onScroll}
        onKeyDown={onKeyDown}
      >
        <div style={{ width: `calc(100% + ${across.scrollRange}px)`, height: `calc(100% + ${down.scrollRange}px)` }}>
          <div className="grid-view" style={{ width, height }}>
            <table
              aria-rowcount={rowCount + 1}
              aria-colcount={columns.length + 1}
              style={{ width: NUMBER_WIDTH + shownColumns.length * columnWidth }}
            >
              <thead>
                <tr aria-rowindex={1} style={{ height: HEADER_HEIGHT }}>
                  <th scope="col" className="numeric" style={{ width: NUMBER_WIDTH }}>
                    <span className="unseen">Number</span>
                  </th>
                  {shownColumns.map((at) => (
                    <th
                      key={at}
                      scope="col"
                      aria-colindex={at + 2}
                      className={columns[at].numeric ? "numeric" : undefined}
                      title={columns[at].title}
                    >
                      {columns[at].title}
                      <small>{columns[at].detail}</small>
                    </th>
                  ))}
                </tr>
              </thead>
              <tbody>
                {positionsFrom(row, down.fitting + 1, rowCount).map((shown) => (
                  <tr key={shown} className="hoverable" aria-rowindex={shown + 2} style={{ height: ROW_HEIGHT }}>
                    <th scope="row" className="hint numeric">
                      {count(shown + 1)}
                    </th>
                    {shownColumns.map((at) => (
                      <CellView
                        key={at}
                        column={columns[at]}
                        cell={block?.cells[shown - block.row]?.[at - block.column]}
                      />
                    ))}
                  </tr>
                ))}
              </tbody>
            </table>
          </div>
        </div>
      </section>
      <footer className="row hint numeric">
        <span>
          {rowCount === 0
            ? "No rows"
            : `${count(row + 1)} to ${count(Math.min(rowCount, row + down.fitting))} of ${count(rowCount)}`}
        </span>
        {down.lastStart > 0 && (
          <Form onSubmit={() => moveTo(Number(wantedRow) - 1, column)}>
            <Input
              type="number"
              min={1}
              max={rowCount}
              aria-label="Go to row"
              placeholder="Go to row"
              value={wantedRow}
              onChange={setWantedRow}
            />
          </Form>
        )}
      </footer>
    </div>
  );
}
