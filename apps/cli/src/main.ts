// Start-up counts: this module loads nothing but the table of commands until it knows which one is wanted.
import manifest from "../package.json" with { type: "json" };
import { findCommand, overview } from "./commands/index.ts";
import { stdout } from "./stdout.ts";

export async function main([name, ...args]: string[]): Promise<void> {
  if (name === "--version" || name === "-V") {
    stdout.write(`${manifest.version}\n`);
  } else if (name === undefined || name === "--help" || name === "-h" || (name === "help" && args.length === 0)) {
    stdout.write(overview());
  } else {
    const { execute } = await import("./execute.ts");
    // run_exp is there to reproduce METAL's figures.
    await execute(findCommand(name) ?? name, name === "run_exp" ? ["--raw", "--skip-step", "size", ...args] : args);
  }
}
