import { spawn } from "node:child_process";

function opener(): string[] {
  if (process.env.BROWSER) return [process.env.BROWSER];
  if (process.platform === "darwin") return ["open"];
  return process.platform === "win32" ? ["rundll32", "url.dll,FileProtocolHandler"] : ["xdg-open"];
}

/** Calls `onFailure` if there is no browser, as on a server. */
export function openBrowser(address: string, onFailure: () => void): void {
  const [program, ...args] = opener();
  // Detached, so that Ctrl-C here does not close the browser.
  const child = spawn(program, [...args, address], { stdio: "ignore", detached: true });
  child.on("error", onFailure).on("exit", (code) => code !== 0 && onFailure());
  child.unref();
}
