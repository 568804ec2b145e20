/** Passes each note on once, with the file's name before it: a file may be read in several passes. */
export function noteOnce(listener: ((message: string) => void) | undefined, file?: string): (message: string) => void {
  const said = new Set<string>();
  return (message) => {
    if (said.has(message)) return;
    said.add(message);
    listener?.(file === undefined ? message : `${file}: ${message}`);
  };
}
