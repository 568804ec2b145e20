import { Grower } from "./records";

/** Calls `runPhase` for each task, on all threads. */
export declare function share(tasks: i32, grower: Grower): void;
