import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

const manifestOf = (path) => JSON.parse(readFileSync(new URL(`../../${path}`, import.meta.url), "utf8"));

test("an install from git brings all that the CLI needs when it runs", () => {
  const [root, cli] = ["package.json", "apps/cli/package.json"].map(manifestOf);
  expect(root.dependencies).toEqual(cli.dependencies);
  expect(root.optionalDependencies).toEqual(cli.optionalDependencies);
});
