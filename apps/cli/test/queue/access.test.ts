import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { needs, succeeds } from "../../../../scripts/test-needs.js";
import { freePort } from "../../../../scripts/test-ports.js";
import { example, mlee, scratch } from "../cli.ts";
import { exits, hasRedis, launch, startRedis, startWorker, submit } from "./cluster.ts";

const RUN = [example("iris.arff"), "--cv", "2", "-l", "nb"];

test("there is no default address", () => {
  expect(mlee(["worker"])).toMatchObject({ status: 2, stderr: expect.stringContaining("--queue or in MLEE_QUEUE") });
  expect(mlee(["run", ...RUN, "--queue", ""])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("redis://"),
  });
});

test("a port that is closed, or that never answers, is reported", async () => {
  const mute = createServer((socket) => socket.on("error", () => {}).resume()).listen(0, "127.0.0.1");
  onTestFinished(() => void mute.close());
  await once(mute, "listening");
  const [closed, silent] = [await freePort(), mute.address().port].map((port) => `redis://127.0.0.1:${port}`);
  const runs = [submit({ url: closed }, RUN), launch(["worker", "--queue", closed]), submit({ url: silent }, RUN)];
  const said = (await Promise.all(runs.map((run) => exits(run, 2)))).map(({ stderr }) => stderr);
  for (const text of said.slice(0, 2))
    expect(text).toMatch(`mlee: cannot use Redis at ${closed}: connect ECONNREFUSED`);
  expect(said[2]).toMatch(`${silent}: no answer within 5 s`);
});

test("BullMQ is loaded only for a queue, which MLEE_QUEUE can name and --no-queue overrule", async () => {
  const url = `redis://127.0.0.1:${await freePort()}`;
  const loadsBullMq = async (flags, status) => {
    const folder = scratch();
    const env = { MLEE_QUEUE: url, NODE_V8_COVERAGE: join(folder, "coverage") };
    await exits(launch(["run", ...RUN, "--outdir", folder, ...flags], env), status);
    const reports = readdirSync(env.NODE_V8_COVERAGE).map((name) => readFileSync(join(env.NODE_V8_COVERAGE, name)));
    return reports.some((report) => report.includes("moveStalledJobsToWait"));
  };
  expect(await Promise.all([loadsBullMq([], 2), loadsBullMq(["--no-queue"], 0)])).toEqual([true, false]);
});

test.runIf(hasRedis)("a run without workers says so, and gives up after --queue-wait", async () => {
  const { stderr } = await exits(submit(await startRedis(), [...RUN, "--queue-wait", "1"]), 2);
  expect(stderr).toMatch(
    /^there is no worker .* "mlee worker --queue URL".*\nmlee: there is no worker .* after 1 second/,
  );
});

describe.runIf(hasRedis && needs("openssl", succeeds("openssl", "version")))("TLS and a password", () => {
  function makeCertificates() {
    const folder = scratch();
    const openssl = (words) => execFileSync("openssl", words.split(" "), { cwd: folder, stdio: "pipe" });
    const newKey = "-newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes";
    writeFileSync(join(folder, "names"), "subjectAltName=IP:127.0.0.1\n");
    openssl(`req -x509 ${newKey} -keyout ca.key -out ca.pem -subj /CN=test-authority -days 2`);
    openssl(`req ${newKey} -keyout key.pem -out request -subj /CN=test-machine`);
    openssl("x509 -req -in request -CA ca.pem -CAkey ca.key -CAcreateserial -extfile names -out cert.pem -days 2");
    return Object.fromEntries(["ca", "cert", "key"].map((name) => [name, join(folder, `${name}.pem`)]));
  }

  test("work with a private authority, and the password appears nowhere", async () => {
    const { ca, cert, key } = makeCertificates();
    const password = "S3cr3t@/:?#& é";
    const args = ["--tls-cert-file", cert, "--tls-key-file", key, "--tls-ca-cert-file", ca];
    const { port, admin } = await startRedis({ args, password, portFlag: "--tls-port" });
    const at = (login, query = `?ca=${ca}&cert=${cert}&key=${key}`, scheme = "rediss") => ({
      url: `${scheme}://:${login}@127.0.0.1:${port}${query}`,
    });
    const worker = await startWorker(at(password), "alpha", { args: ["-v", "-d"] });
    const run = await exits(submit(at(encodeURIComponent(password)), [...RUN, "-d", "--json"]), 0);
    const refusals = [
      [at(`${password}!`), "give the right password"],
      [at(""), "give the right password"],
      [at(password, ""), "add ?ca=FILE"],
      [at(password, `?ca=${ca}`), "cert=FILE&key=FILE"],
      [at(password, "", "redis"), "use rediss://"],
      [at(password, "/not-a-number"), "must have the form"],
    ];
    const texts = [run.stdout, run.stderr, worker.stdout, worker.stderr];
    for (const [address, advice] of refusals) {
      const { stderr } = await exits(submit(address, [...RUN, "-d"]), 2);
      expect(stderr).toContain(advice);
      texts.push(stderr);
    }
    texts.push(...readdirSync(run.outdir).map((name) => readFileSync(join(run.outdir, name), "utf8")));
    for (const name of await admin.keys("mlee:[wk]*:*")) texts.push(await admin.get(name));
    expect(texts.join("\n")).not.toContain("S3cr3t");
  });
});
