// A fit that splits into independent parts, so that a caller who has threads can share it among them.
import { MleeError } from "../errors.ts";
import { countOf } from "../text/phrases.ts";
import type { RunOptions } from "./context.ts";
import type { Predictions } from "./predictions.ts";

/** What a learner's `inParts` returns. Its functions are called without `this`. */
export interface PartsDeclaration<State, Part = unknown> {
  readonly count: number;
  /**
   * Set if `join` makes the best of the parts that are there, and takes undefined for the others. Such a fit can be cut
   * short. It is the number of seconds after which it must be; Infinity for no limit.
   */
  readonly seconds?: number;
  /**
   * Plain data, which must not depend on the parts that were fitted before: derive random numbers from `index`.
   * `secondsLeft` takes the place of `seconds` for a part that starts late.
   */
  fitPart(index: number, secondsLeft?: number): Part;
  /**
   * Gets all parts in order, and can go through them once. `output` is what `predict` would return for the training
   * rows; give it if that was asked for and the parts know it.
   */
  join(parts: Iterable<Part>): { readonly state: State; readonly output?: Float64Array };
}

/** What `Learner.inParts`, which is internal, takes besides the data. */
export interface PartsOptions extends RunOptions {
  /** Whether `join` is to give the model's predictions for the training rows, most of whose work the parts then do. */
  readonly predictsTrain?: boolean;
}

/**
 * One thread's handle on a fit. Each thread makes its own, from the same learner, data and options. However the parts
 * are dealt out, the model is the one that `fit` gives.
 */
export interface FitInParts<Model> extends Omit<PartsDeclaration<unknown>, "join"> {
  /** Takes all parts, in order. There are `predictions` if `predictsTrain` was set. */
  join(parts: Iterable<unknown>): { readonly model: Model; readonly predictions: Predictions | undefined };
}

/** Fits the parts one by one, as the join asks for them, so that they need not all be held. */
export function fitAllParts<State, Part>({ count, fitPart, join }: PartsDeclaration<State, Part>): State {
  function* parts(): Generator<Part> {
    for (let index = 0; index < count; index++) yield fitPart(index);
  }
  return join(parts()).state;
}

/** Passes the parts on, and throws if they are too few or too many: the model would be wrong unnoticed. */
export function* exactly(count: number, parts: Iterable<unknown>, owner: string): Generator<unknown> {
  let seen = 0;
  for (const part of parts) {
    seen++;
    yield part;
  }
  if (seen !== count) throw new MleeError("usage", `${owner}: expected ${countOf(count, "part")} to join, got ${seen}`);
}
