import { catalogueOf, type Reading } from "@mlee/jobs";
import type { WorkbenchSetup } from "@mlee/workbench";
import { type Command, InvalidArgumentError } from "commander";
import { wholeNumber } from "../../flag-values.ts";
import { addInputOptions } from "../../input.ts";
import { note, print } from "../../output.ts";
import { addCatalogueOptions, loadSetup, type SetupFlags } from "../../setup/index.ts";
import { openBrowser } from "./open-browser.ts";

interface UiFlags extends Reading, SetupFlags {
  readonly port?: number;
  readonly open: boolean;
}

const HIGHEST_PORT = 65_535;

function portNumber(text: string): number {
  const port = wholeNumber(0)(text);
  if (port <= HIGHEST_PORT) return port;
  throw new InvalidArgumentError(`Expected a port up to ${HIGHEST_PORT}.`);
}

async function setupOf(flags: UiFlags): Promise<WorkbenchSetup> {
  const { plugin: plugins, config, scripts } = flags;
  const { registry, ...setup } = await loadSetup(flags);
  // It refuses a folder that does not exist.
  catalogueOf({ ...setup, registry }, scripts);
  return { ...setup, request: { plugins, config }, scripts };
}

async function serve(location: string | undefined, flags: UiFlags): Promise<void> {
  // The workbench is a bundle of its own, which the build copies beside this one's chunks.
  const server = new URL("./workbench/server.js", import.meta.url).href;
  const { startWorkbench }: typeof import("@mlee/workbench") = await import(server);
  const workbench = await startWorkbench({
    ...(await setupOf(flags)),
    folder: process.cwd(),
    port: flags.port ?? 0,
    data: location === undefined ? undefined : { location, flags },
  });
  const ending = new Promise((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, resolve);
  });
  print(workbench.address);
  note(`The workbench uses the files under ${process.cwd()}. Ctrl-C ends it.`);
  if (flags.open)
    openBrowser(workbench.address, () => note("No browser could be opened; open the address above in one."));
  await ending;
  // A plugin may have left a timer or a connection open, so the process does not wait to end by itself.
  await workbench.close().finally(() => process.exit());
}

export function define(command: Command): void {
  command
    .argument("[data]", "a table to open: a file under the current folder, a URL or a database URL")
    .option("--port <n>", "the port on 127.0.0.1 (default: any that is free)", portNumber)
    .option("--no-open", "print the address, and open no browser");
  addInputOptions(addCatalogueOptions(command)).action(serve);
}
