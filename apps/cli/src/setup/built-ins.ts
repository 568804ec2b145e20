// An entry of the bundle. It reaches the registry as a plugin does, in the main thread and in each worker.
export * from "@mlee/filters";
export * from "@mlee/learners";
export * from "@mlee/neighbours";
export * from "@mlee/selection";
