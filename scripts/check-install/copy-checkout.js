import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { root } from "../workspace.js";
import { run } from "./commands.js";

/** Makes a repository with no remote of the checkout's files as they are now, committed or not. Nothing built comes along. */
export async function copyCheckout(cwd) {
  const listing = await run(["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"], { cwd: root });
  const files = listing.split("\0").filter((file) => file !== "" && existsSync(join(root, file)));
  for (const file of files) cpSync(join(root, file), join(cwd, file));
  const settings = ["user.name=mlee", "user.email=mlee@example.invalid", "commit.gpgSign=false"];
  const git = (...args) => run(["git", ...settings.flatMap((setting) => ["-c", setting]), ...args], { cwd });
  await git("init", "--initial-branch", "main");
  await git("add", "--all");
  await git("commit", "--message", "Copy the checkout");
}
