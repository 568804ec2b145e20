import type { Schema } from "../data/dataset.ts";

/** What a wrapper's state keeps of a fitted filter or model: all that `restore` needs, as plain data. */
export interface Stage {
  readonly schema: Schema;
  readonly state: unknown;
}

/** A fitted filter or model without its methods. */
export function stageOf({ schema, state }: Stage): Stage {
  return { schema, state };
}
