/** Lets tasks run side by side, except for those that must have the worker to themselves. They start in order. */
export class TaskGate {
  readonly #unfinished = new Set<Promise<unknown>>();
  /** The end of the last task that runs alone. */
  #barrier: Promise<unknown> = Promise.resolve();

  run<Result>(isAlone: boolean, work: () => Promise<Result>): Promise<Result> {
    const result = (isAlone ? Promise.all(this.#unfinished) : this.#barrier).then(work);
    const forget = (): boolean => this.#unfinished.delete(ended);
    const ended = result.then(forget, forget);
    this.#unfinished.add(ended);
    if (isAlone) this.#barrier = ended;
    return result;
  }
}
