/** Also in the bundled CLI, this module and the worker's lie in one folder. */
export const WORKER_FILE = new URL("./worker.js", import.meta.url).href;
