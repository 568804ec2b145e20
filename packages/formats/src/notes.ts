import type { NoteListener } from "./options.ts";

/** Passes each note on once, with the file's name before it: a file may be read in several passes. */
export function noteOnce(listener: NoteListener | undefined, file: string | undefined): NoteListener {
  const said = new Set<string>();
  return (message) => {
    if (said.has(message)) return;
    said.add(message);
    listener?.(file === undefined ? message : `${file}: ${message}`);
  };
}
