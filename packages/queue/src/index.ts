export { createQueueExecutor, type QueueExecutor, type QueueExecutorOptions } from "./submit/executor.ts";
export type { WorkerStatus } from "./submit/status.ts";
export { type QueueWorker, startWorker, type WorkerOptions } from "./work/worker.ts";
