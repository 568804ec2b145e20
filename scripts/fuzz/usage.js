export const MEBIBYTE = 2 ** 20;

/** Of the whole process, with all its threads. */
export function cpuMilliseconds() {
  const { user, system } = process.cpuUsage();
  return Math.ceil((user + system) / 1000);
}
