import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { bin, mlee, scratch } from "../../cli.ts";

const cwd = scratch();
const read = (name) => readFileSync(join(cwd, name), "utf8");
const words = (line) => mlee(line.split(" "), { cwd });
const FILES = {
  "x_2.stats": "Error nb: 0.25\nKappa nb: ?\nError c45: 0.5\n",
  "x_2.results": [
    "FormatVersion: 1\nHost: alpha\nStart: 2024-01-01T00:00:00Z\nTraintime nb: 2\nTraintime c45: 8\n",
    "FormatVersion: 1\nHost: beta\nStart: 2024-01-02T00:00:00Z\nTraintime nb: 1\nTraintime c45: 4\n",
  ].join(""),
  "x_2.dct": "Nr_classes: 3\n",
  "x_2.log": "Error log: 1\n",
};
for (const [name, text] of Object.entries(FILES)) writeFileSync(join(cwd, name), text);

it("parse_results takes whatever *.* matches", () => {
  const args = [bin("parse_results"), ...readdirSync(cwd), "-f", "%DS", "-f", "%LA", "-f", "stats.Error"];
  const expected = { status: 0, stdout: "x_2,c45,0.5\nx_2,nb,0.25\n", stderr: "" };
  expect(spawnSync(process.execPath, args, { cwd, encoding: "utf8" })).toMatchObject(expected);
});

it("takes METAL's flags for the form of the table", () => {
  const flags = "-fn -s \\t -m NA -mnp - -strip -ignoredct -algnorm nb -o out.tsv -n out.names";
  const { status, stdout, stderr } = words(
    `results . -f %LA -f stats.Kappa -f dct.Nr_classes -f results.Traintime ${flags}`,
  );
  expect([status, stdout, stderr]).toEqual([0, "", expect.stringMatching(/No .dct file was read/)]);
  expect(read("out.tsv")).toBe("LA\tstats.Kappa\tdct.Nr_classes\tresults.Traintime\nc45\t-\t-\t4\nnb\tNA\t-\t1\n");
  expect(read("out.names")).toMatch(/^LA: c45, nb.\nstats_Kappa: continuous.\n/);
});

it("normalises times by the table that parse_times prints", () => {
  const times = words(
    "parse_times -host alpha -from 20240101 -to 20241231 -calc last -xlispstat times.lsp x_2.results",
  );
  expect(times.stdout).toContain("Factor beta 20240101 20241231: 2\n");
  expect(read("times.lsp")).toContain('("beta" "x_2" "c45" 4)');
  writeFileSync(join(cwd, "hosts.txt"), times.stdout);
  const { stdout } = words("results . -hostnorm hosts.txt -breakup la -f results.Traintime --json");
  expect(JSON.parse(stdout)).toEqual([{ "results.Traintime": 8 }, { "results.Traintime": 2 }]);
});

it("does not write over a result file", () => {
  expect(words("results . -o x_2.stats")).toMatchObject({ status: 2, stderr: expect.stringMatching(/another name/) });
  expect(read("x_2.stats")).toBe(FILES["x_2.stats"]);
});
