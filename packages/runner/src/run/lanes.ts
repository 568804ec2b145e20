/** How soon a run notices that its executor has grown, if no piece ends meanwhile. */
const LOOK_AGAIN_MS = 200;

/** Starts the pieces in order, with at most `width()` under way; the width may change. A piece must not reject. */
export async function inLanes(pieces: readonly (() => Promise<unknown>)[], width: () => number): Promise<void> {
  let started = 0;
  let running = 0;
  let timer: NodeJS.Timeout | undefined;
  await new Promise<void>((resolve) => {
    const onEnd = (): void => {
      running--;
      fill();
    };
    const fill = (): void => {
      for (; started < pieces.length && running < width(); running++) pieces[started++]().then(onEnd);
      if (running === 0) resolve();
    };
    timer = setInterval(fill, LOOK_AGAIN_MS).unref();
    fill();
  });
  clearInterval(timer);
}
