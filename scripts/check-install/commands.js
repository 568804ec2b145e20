// Runs programs as from a user's terminal, where nothing of the checkout is within reach.
import { spawnSync } from "node:child_process";
import { delimiter } from "node:path";
import { execa } from "execa";
import { root } from "../workspace.js";

const TIME_LIMIT_MS = 20 * 60_000;
/** What `npm run` adds about the checkout. The user's own settings, such as the registry, stay. */
const OF_THE_CHECKOUT = /^(npm_(package|lifecycle)_.*|npm_config_local_prefix|INIT_CWD|NODE_PATH)$/i;

function outsideCheckout([name, value]) {
  if (name.toUpperCase() !== "PATH") return [name, value];
  const folders = value.split(delimiter).filter((folder) => !folder.startsWith(root));
  return [name, folders.join(delimiter)];
}

export const userEnv = Object.fromEntries(
  Object.entries(process.env)
    .filter(([name]) => !OF_THE_CHECKOUT.test(name))
    .map(outsideCheckout),
);

function launch([program, ...args], { cwd, env = userEnv, ...options }) {
  return execa(program, args, { cwd, env, extendEnv: false, stdin: "ignore", timeout: TIME_LIMIT_MS, ...options });
}

/** The standard output of a command. If it fails, the error holds all that it printed. */
export async function run(command, place) {
  return (await launch(command, place)).stdout;
}

/** `--no` keeps npx from fetching someone else's package if the program is missing. */
export function npx(program) {
  return ["npx", "--no", "--", program];
}

/** Starts a server, calls `use` with the first loopback address that it prints, and ends it with its children. */
export async function withServer(command, place, use) {
  const isWindows = process.platform === "win32";
  const server = launch(command, { ...place, detached: !isWindows, reject: false, all: true });
  const stop = () => {
    if (server.exitCode !== null || server.signalCode !== null) return;
    if (isWindows) spawnSync("taskkill", ["/pid", String(server.pid), "/t", "/f"]);
    else process.kill(-server.pid, "SIGTERM");
  };
  process.on("exit", stop);
  try {
    const address = await new Promise((resolve, reject) => {
      let printed = "";
      server.stdout.on("data", (chunk) => {
        printed += chunk;
        const found = /http:\/\/127\.0\.0\.1:\d+\S*(?=\s)/.exec(printed);
        if (found) resolve(found[0]);
      });
      server.then(({ all }) => reject(new Error(`${command.join(" ")} ended without serving:\n${all}`)));
    });
    return await use(address);
  } finally {
    stop();
    process.off("exit", stop);
    await server;
  }
}
