import { type ReactNode, useState } from "react";
import { count } from "../../shared/format.ts";
import { Button } from "./button.tsx";

const PAGE_SIZE = 200;

interface PagedProps<Row> {
  readonly rows: readonly Row[];
  children(shown: readonly Row[]): ReactNode;
}

/** Draws the first rows of a long list, and more on request. */
export function Paged<Row>({ rows, children }: PagedProps<Row>): ReactNode {
  const [limit, setLimit] = useState(PAGE_SIZE);
  return (
    <>
      {children(rows.slice(0, limit))}
      {rows.length > limit && (
        <div className="row">
          <Button onClick={() => setLimit(limit + PAGE_SIZE)}>Show more</Button>
          <span className="hint">
            These are the first {count(limit)} of {count(rows.length)}.
          </span>
        </div>
      )}
    </>
  );
}
