// Which queues can run a step, and how long its tasks wait while none can.
import type { Step } from "@mlee/runner";
import { missingFrom, type Need } from "../inventory.ts";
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

export interface RoutesOptions {
  readonly workerPools: WorkerPools;
  readonly needsOf: (step: Step) => Need[];
  /** How long a step waits for the return of workers that could run it. */
  readonly maxWaitBeats: number;
  readonly onNote: (message: string) => void;
}

export class Routes {
  readonly #options: RoutesOptions;
  readonly #routes = new Map<string, Route>();
  readonly #noted = new Set<string>();

  constructor(options: RoutesOptions) {
    this.#options = options;
  }

  #update(route: Route): void {
    const { workerPools, onNote } = this.#options;
    route.pools = workerPools.pools.filter(({ inventory }) => missingFrom(inventory, route.needs) === undefined);
    route.wasServed ||= route.pools.length > 0;
    for (const problem of workerPools.problems(route.needs)) {
      if (!this.#noted.has(problem)) onNote(problem);
      this.#noted.add(problem);
    }
  }

  /** Throws if the step's spec cannot be read. */
  of(step: Step): Route {
    const key = `${step.role} ${step.program?.name ?? ""} ${step.spec}`;
    let route = this.#routes.get(key);
    if (route === undefined) {
      const needs = this.#options.needsOf(step);
      route = { name: step.spec.split(" ")[0], needs, pools: [], wasServed: false, unservedBeats: 0 };
      this.#routes.set(key, route);
      this.#update(route);
    }
    return route;
  }

  /** To be called at each beat, after the pools were refreshed. */
  refresh(): void {
    const hasWorkers = this.#options.workerPools.pools.length > 0;
    for (const route of this.#routes.values()) {
      this.#update(route);
      route.unservedBeats = hasWorkers && route.pools.length === 0 ? route.unservedBeats + 1 : 0;
    }
  }

  /** Why the route's tasks fail, once they have waited long enough. */
  whyUnroutable({ wasServed, unservedBeats, needs }: Route): string | undefined {
    const { workerPools, maxWaitBeats } = this.#options;
    if (unservedBeats <= (wasServed ? maxWaitBeats : GRACE_BEATS)) return undefined;
    return `no worker can run it: ${workerPools.problems(needs).join("; ")}`;
  }
}
