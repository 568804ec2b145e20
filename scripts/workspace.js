// Takes a fresh clone to a built one with nothing but Node and npm.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** Runs a tool of the workspace or of the PATH. On Windows these are .cmd files, which need a shell. */
export function runTool(tool, args, options = {}) {
  const shell = process.platform === "win32";
  const pathName = Object.keys(process.env).find((name) => name.toUpperCase() === "PATH") ?? "PATH";
  const env = {
    ...process.env,
    [pathName]: [join(root, "node_modules", ".bin"), process.env[pathName]].join(delimiter),
    TURBO_TELEMETRY_DISABLED: "1",
  };
  const words = shell ? args.map((word) => `"${word}"`) : args;
  const run = spawnSync(tool, words, { cwd: root, stdio: "inherit", env, shell, ...options });
  if (run.error) throw run.error;
  return run;
}

/** Shows what the tool printed only if it fails, and then ends the process. */
export function runStep(title, tool, args) {
  const run = runTool(tool, args, { stdio: ["ignore", "pipe", "pipe"], encoding: "utf8", maxBuffer: 1 << 28 });
  if (run.status === 0) return;
  process.stderr.write(`${run.stdout}${run.stderr}\n${title} failed.\n`);
  process.exit(run.status ?? 1);
}

/** pnpm keeps a copy of the lockfile that it last installed from. */
function isInstalled() {
  const installed = join(root, "node_modules", ".pnpm", "lock.yaml");
  return existsSync(installed) && readFileSync(installed).equals(readFileSync(join(root, "pnpm-lock.yaml")));
}

/** Quiet unless a step fails, and never on standard output, which belongs to the command that follows. */
export function installAndBuild() {
  if (!isInstalled()) {
    const { packageManager } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
    process.stderr.write("Installing dependencies and building...\n");
    // NODE_ENV=production would otherwise leave out the tools that build.
    const flags = ["--frozen-lockfile", "--prod=false", "--config.confirmModulesPurge=false"];
    runStep("Installing", "npx", ["--yes", packageManager, "install", ...flags]);
  }
  runStep("Building", "turbo", ["run", "build", "--output-logs=errors-only"]);
}

/** Runs a Node program in the folder where the user typed the npm command, and ends with its status. */
export function handOver(program, args) {
  const cwd = process.env.INIT_CWD ?? process.cwd();
  const run = spawnSync(process.execPath, [join(root, program), ...args], { cwd, stdio: "inherit" });
  process.exitCode = run.status ?? 1;
}
