// The example commands of METAL-MLEE's manual, typed into a shell as they stand there.
import { spawnSync } from "node:child_process";
import { copyFileSync, existsSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { bin, example, mlee, scratch } from "./cli.ts";
import { fields, isPosix, lines } from "./experiment/files.ts";

describe.runIf(isPosix)("METAL's manual", () => {
  const tools = scratch();
  const templates = fileURLToPath(new URL("../interfaces/templates/node", import.meta.url));
  const env = { ...process.env, PATH: [tools, templates, process.env.PATH].join(delimiter) };

  beforeAll(() => {
    const link = (name, ...words) =>
      writeFileSync(join(tools, name), `#!/bin/sh\nexec '${process.execPath}' '${words.join("' '")}' "$@"\n`, {
        mode: 0o755,
      });
    for (const name of ["run_exp", "parse_results"]) link(name, bin(name));
    for (const name of ["parse_times", "check_database.pl", "check_results.pl", "parse_names", "project"])
      link(name, bin(), name);
    mlee(["convert", example("iris.arff"), join(tools, "db.data")]);
  });

  /** A folder with the iris data as C4.5 databases of these names, and a shell in it. */
  function folderWith(...stems) {
    const cwd = scratch();
    for (const stem of stems) {
      for (const [from, to] of [
        ["names", "names"],
        ["data", "data"],
        ["data", "test"],
      ])
        copyFileSync(join(tools, `db.${from}`), join(cwd, `${stem}.${to}`));
    }
    const sh = (command) => {
      const { status, stdout, stderr } = spawnSync("/bin/sh", ["-c", command], { cwd, env, encoding: "utf8" });
      expect(status, `${command}\n${stderr}`).toBe(0);
      return stdout;
    };
    return { cwd, sh, out: join(cwd, "mlee-results") };
  }

  test.each(["run_exp", "parse_results", "check_results.pl"])("%s -h", (name) => {
    expect(folderWith().sh(`${name} -h`)).toMatch(/^Usage: [\s\S]*mlee \d+\.\d+/);
  });

  test("a CPU limit, with the default learners", () => {
    const { sh, out } = folderWith("stem");
    sh("run_exp -f stem -s 1 -t 3600");
    const learners = Object.keys(fields(out, "stem_1.stats")).flatMap((key) => /^Error (\w+)$/.exec(key)?.[1] ?? []);
    expect(learners).toEqual(["majority", "logistic", "nb", "knn", "c45", "forest", "gbm"]);
  });

  test("arguments for the training and the testing phase", () => {
    const { sh, out } = folderWith("stem");
    sh(`run_exp -f stem -s 1 -l "c45 -at -A" -l "TEMPLATE -ae '-r 1.1 -s 2.1' " -lad -dt .`);
    expect(fields(out, "stem_1.results")["Spec c45"]).toContain("laplace=true");
    expect(lines(out, "stem_1.log").join("\n")).toContain('training with "", testing with "-r 1.1 -s 2.1"');
  });

  test("one algorithm twice, with suffixes", () => {
    const { sh, out } = folderWith("somestem");
    sh(`run_exp -f somestem -s 1 -l 'c45 -at "-c 0.1" -asuf c0.1' -l 'c45 -at "-c 0.2" -asuf c0.2'`);
    expect(fields(out, "somestem_1.results")).toMatchObject({
      "Spec c45c0.1": expect.stringContaining("confidence=0.1 "),
      "Spec c45c0.2": expect.stringContaining("confidence=0.2 "),
    });
    expect(existsSync(join(out, "somestem_1_9_c45c0.2.pred"))).toBe(true);
  });

  test("extracting results, checking them and comparing times", () => {
    const { sh, out } = folderWith("somestem");
    expect(sh("run_exp -f somestem -s 1 -l basedef -l mlcib1")).toMatch(/mlcib1[\s\S]*basedef/);
    const inOut = (command) => sh(`cd mlee-results && ${command}`);
    const error = fields(out, "somestem_1.stats")["Error mlcib1"];
    expect(inOut("parse_results *.* -f %DS -f %LA -f stats.Error")).toBe(
      `somestem_1,basedef,${2 / 3}\nsomestem_1,mlcib1,${error}\n`,
    );
    expect(inOut("parse_results *.* -breakup ds -f %DS -f results.DBSize -f results.N_discrete_attr")).toBe(
      "somestem_1,150,0\n",
    );
    expect(inOut("check_results.pl -f somestem_1 -N 10 -l basedef -l mlcib1 -v -d -dd")).toContain("complete");
    const host = fields(out, "somestem_1.results").Host;
    expect(
      inOut(`parse_times -host '${host}' -from 20000101 -to 29991231 -calc median --min-time 0 *.results`),
    ).toContain(`Factor ${host} 20000101 29991231: 1`);
    writeFileSync(join(out, "somestem_1.dct"), "Attr_Count_All_Value 1: 35\nAttr_Count_All_Value 2: 43\n");
    expect(sh("parse_results '*/*.{dct,results,stats}' -breakup ds -f 'MAX(dct.Attr_Count_All_Value.*)'")).toBe("43\n");
  });

  test("the tools for databases", () => {
    const { sh, cwd } = folderWith("stem");
    sh("check_database.pl -f stem -limit 5 -max 100 -dbg -o");
    expect(existsSync(join(cwd, "stem.check_metal"))).toBe(true);
    expect(sh("parse_names -f stem.names")).toContain("N_continuous_attr: 4");
    sh('project stem small "1,3"');
    expect([lines(cwd, "small.data")[0], lines(cwd, "small.test").length]).toEqual(["5.1,1.4,Iris-setosa", 150]);
  });

  test("a closed program's name runs a stand-in, which is said and recorded", () => {
    const { cwd, out } = folderWith("stem");
    const names = ["c50tree", "c50rules", "c50boost", "clemMLP", "clemRBFN", "cubist", "rtplt"];
    const { status, stderr } = mlee(
      ["run_exp", "-f", "stem", "--holdout", "0.5", ...names.flatMap((name) => ["-l", name])],
      { cwd },
    );
    expect(status).toBe(0);
    for (const name of names) {
      const standIn = fields(out, "stem_1.results")[`StandIn ${name}`];
      expect(standIn).toMatch(/^\w+.* stands in for \S/);
      expect(stderr).toContain(`${name}: ${standIn}`);
    }
  });
});
