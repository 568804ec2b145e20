// Start-up counts: this module loads nothing but the table of commands until it knows which one is wanted.
import manifest from "../package.json" with { type: "json" };
import { findCommand, overview } from "./commands/index.ts";

/** A reader such as `head` may close the pipe early. That is no fault, and nothing is left to say. */
function endOnClosedPipe(error: NodeJS.ErrnoException): void {
  if (error.code !== "EPIPE") throw error;
  process.exit();
}

export async function main([name, ...args]: string[]): Promise<void> {
  process.stdout.on("error", endOnClosedPipe);
  if (name === "--version" || name === "-V") {
    process.stdout.write(`${manifest.version}\n`);
  } else if (name === undefined || name === "--help" || name === "-h" || (name === "help" && args.length === 0)) {
    process.stdout.write(overview());
  } else {
    const { execute } = await import("./execute.ts");
    await execute(findCommand(name) ?? name, args);
  }
}
