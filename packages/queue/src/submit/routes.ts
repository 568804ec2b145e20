// Which queues can run a step, and how long its tasks wait while none can.

import { noteOnce } from "@mlee/core-data/text";
import type { Step } from "@mlee/runner";
import { missingFrom, type Need } from "../inventory.ts";
import type { RunContext } from "./context.ts";
import type { Pool, WorkerPools } from "./worker-pools.ts";

/** Workers that start together do not all appear in the same beat. */
const GRACE_BEATS = 5;

export interface Route {
  /** The algorithm or program, for people. */
  readonly name: string;
  readonly needs: readonly Need[];
  pools: readonly Pool[];
  /** The running mean of its tasks' durations. */
  milliseconds?: number;
  wasServed: boolean;
  /** Beats in a row at which there were workers, but none for this step. */
  unservedBeats: number;
}

export class Routes {
  readonly #context: RunContext;
  readonly #workers: WorkerPools;
  readonly #routes = new Map<string, Route>();
  readonly #note: (problem: string) => void;

  constructor(context: RunContext, workers: WorkerPools) {
    this.#context = context;
    this.#workers = workers;
    this.#note = noteOnce(context.onNote);
  }

  #update(route: Route): void {
    route.pools = this.#workers.pools.filter(({ inventory }) => missingFrom(inventory, route.needs) === undefined);
    route.wasServed ||= route.pools.length > 0;
    for (const problem of this.#workers.problems(route.needs)) this.#note(problem);
  }

  /** Throws if the step's spec cannot be read. */
  of(step: Step): Route {
    const key = `${step.role} ${step.program?.name ?? ""} ${step.spec}`;
    let route = this.#routes.get(key);
    if (route === undefined) {
      const needs = this.#context.needsOf(step);
      route = { name: step.spec.split(" ")[0], needs, pools: [], wasServed: false, unservedBeats: 0 };
      this.#routes.set(key, route);
      this.#update(route);
    }
    return route;
  }

  /** To be called at each beat, after the pools were refreshed. */
  refresh(): void {
    const hasWorkers = this.#workers.pools.length > 0;
    for (const route of this.#routes.values()) {
      this.#update(route);
      route.unservedBeats = hasWorkers && route.pools.length === 0 ? route.unservedBeats + 1 : 0;
    }
  }

  /** Why the route's tasks fail, once they have waited long enough. */
  whyUnroutable({ wasServed, unservedBeats, needs }: Route): string | undefined {
    // Workers that could run it and have left are waited for longer.
    const maxWaitBeats = (1000 * this.#context.wait) / this.#context.beat || Infinity;
    if (unservedBeats <= (wasServed ? maxWaitBeats : GRACE_BEATS)) return undefined;
    return `no worker can run it: ${this.#workers.problems(needs).join("; ")}`;
  }
}
