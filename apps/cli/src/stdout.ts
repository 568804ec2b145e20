import { fstatSync, writeFileSync } from "node:fs";
import { Writable } from "node:stream";

const BAD_OUTPUT = 2;

/** Node's own stream for a file drops whatever a short write leaves over, so a full disk would cut the output unnoticed. */
function fileStream(): Writable {
  return new Writable({
    write(chunk, _, done): void {
      try {
        writeFileSync(1, chunk);
        done();
      } catch (error) {
        done(error as Error);
      }
    },
  });
}

/** A reader such as `head` may close the pipe early. That is no fault, and nothing is left to say. */
function end(error: NodeJS.ErrnoException): void {
  if (error.code === "EPIPE") process.exit();
  process.stderr.write(`mlee: standard output: cannot write: ${error.message}; the output is incomplete\n`);
  process.exit(BAD_OUTPUT);
}

// Without `bigint`, the status of a pipe stays in a buffer that Node's realpathSync reads, which then follows no link.
const isFile = fstatSync(1, { bigint: true }).isFile();

/** Standard output. If it cannot be written, the process ends. */
export const stdout: Writable = (isFile ? fileStream() : process.stdout).on("error", end);
