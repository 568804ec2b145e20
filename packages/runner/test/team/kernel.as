// Tasks for the tests of helper threads, in AssemblyScript.

/** Counts the calls of each task, after a while of work. */
export function tally(task: i32, counts: usize): void {
  for (let turn = 0; turn < 20_000; turn++) atomic.load<i32>(counts);
  atomic.add<i32>(counts + 4 * task, 1);
}

/** Ends only once `words[1]` threads are in it together. The last to come fills `words[3]` bytes at `words[2]`. */
export function meet(_task: i32, words: usize): void {
  const threads = load<i32>(words, 4);
  if (atomic.add<i32>(words, 1) === threads - 1) memory.fill(load<usize>(words, 8), 7, load<usize>(words, 12));
  while (atomic.load<i32>(words) < threads) {}
}

/** Like `meet`, and then task `words[4]` traps. */
export function trap(task: i32, words: usize): void {
  meet(task, words);
  if (task === load<i32>(words, 16)) unreachable();
}

/** Like `meet`, and then sleeps for `words[4]` milliseconds, or works for ever if that is -1. */
export function linger(task: i32, words: usize): void {
  meet(task, words);
  while (atomic.load<i32>(words, 16) < 0) {}
  atomic.wait<i32>(words + 8, 0, 1_000_000 * <i64>load<i32>(words, 16));
}
