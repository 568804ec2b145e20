// Which queues can run a step, and how long its tasks wait while none can.
import type { Step } from "@mlee/runner/internal";
import { type Need, shortfallOf } from "../kit.ts";
import type { Fleet, Pool } from "./fleet.ts";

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
  readonly fleet: Fleet;
  readonly needsOf: (step: Step) => Need[];
  /** How long a step waits for the return of workers that could run it. */
  readonly patientBeats: number;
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
    const { fleet, onNote } = this.#options;
    route.pools = fleet.pools.filter(({ kit }) => shortfallOf(kit, route.needs) === undefined);
    route.wasServed ||= route.pools.length > 0;
    for (const shortfall of fleet.shortfalls(route.needs)) {
      if (!this.#noted.has(shortfall)) onNote(shortfall);
      this.#noted.add(shortfall);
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

  /** To be called at each beat, after the fleet was refreshed. */
  refresh(): void {
    const hasWorkers = this.#options.fleet.pools.length > 0;
    for (const route of this.#routes.values()) {
      this.#update(route);
      route.unservedBeats = hasWorkers && route.pools.length === 0 ? route.unservedBeats + 1 : 0;
    }
  }

  /** Why the route's tasks fail, once they have waited long enough. */
  deadEnd({ wasServed, unservedBeats, needs }: Route): string | undefined {
    const { fleet, patientBeats } = this.#options;
    if (unservedBeats <= (wasServed ? patientBeats : GRACE_BEATS)) return undefined;
    return `no worker can run it: ${fleet.shortfalls(needs).join("; ")}`;
  }
}
