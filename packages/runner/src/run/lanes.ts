/** How soon a run notices that its executor has grown, if no piece of work ends meanwhile. */
const POLL_MS = 200;

export type Work = () => Promise<unknown>;

/**
 * Runs the work that `next` gives, with at most `width()` pieces at once, until there is none left and none is running.
 * The width may change, and `next` may have more work after a piece has ended. A piece must not reject.
 */
export async function inLanes(next: () => Work | undefined, width: () => number): Promise<void> {
  let running = 0;
  let timer: NodeJS.Timeout | undefined;
  await new Promise<void>((resolve) => {
    const onEnd = (): void => {
      running--;
      fill();
    };
    const fill = (): void => {
      while (running < width()) {
        const work = next();
        if (work === undefined) break;
        running++;
        work().then(onEnd);
      }
      if (running === 0) resolve();
    };
    timer = setInterval(fill, POLL_MS).unref();
    fill();
  });
  clearInterval(timer);
}
