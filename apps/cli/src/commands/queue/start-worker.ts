// A chunk of its own, so that "mlee help worker" does not load BullMQ.
export { startWorker } from "@mlee/queue";
