import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";
import { folderWith, startServer } from "../server.ts";

const TABLE = "size,kind\n1,a\n2,b\n3,a\n4,b\n";
const NAMES = "a, b.\nsize: continuous.\n";
const OUTSIDE = { "private.csv": TABLE, "private.names": NAMES, "private.db": "", "texts/a/1.txt": "private" };

// The workbench starts in work/. The rest of this temporary folder is what it must leave alone.
const top = folderWith({
  ...Object.fromEntries(Object.entries(OUTSIDE).map(([name, content]) => [`work-other/${name}`, content])),
  ...{ "work/in.csv": TABLE, "work/sub/deep.csv": TABLE, "work/-": TABLE, "work/..dots.csv": TABLE },
  ...{ "work/lent.data": "1,a\n", "work/kept.names": NAMES, "work/texts/a/1.txt": "text", "work/wal.db": "" },
});
const [folder, outside] = [join(top, "work"), join(top, "work-other")];
for (const [link, target] of Object.entries({
  "out.csv": join(outside, "private.csv"),
  out: outside,
  "lent.names": join(outside, "private.names"),
  "texts/a/2.txt": join(outside, "texts/a/1.txt"),
  "out.db": join(outside, "private.db"),
  "wal.db-wal": join(outside, "private.db"),
  "nowhere.csv": join(outside, "new.csv"),
  "alias.csv": "sub/deep.csv",
})) {
  symlinkSync(target, join(folder, link));
}

const FORBIDDEN = { code: "forbidden" };
let server: Awaited<ReturnType<typeof startServer>>;
let result: number;
beforeAll(async () => {
  server = await startServer({ folder });
  await server.open("in.csv");
  result = (await server.job("classify.run", { learner: "nb", resubstitution: true })).id;
});
afterAll(() => {
  expect(readdirSync(top).sort()).toEqual(["work", "work-other"]);
  expect(readdirSync(outside).sort()).toEqual(["private.csv", "private.db", "private.names", "texts"]);
  for (const [name, content] of Object.entries(OUTSIDE))
    expect(readFileSync(join(outside, name), "utf8")).toBe(content);
});

test.each([
  ["a path that climbs out", "../work-other/private.csv"],
  ["a path that climbs out from below", "sub/../../work-other/private.csv"],
  ["an absolute path that starts as the folder's does", join(outside, "private.csv")],
  ["a file that is not there, so that nothing is told of it", "../work-other/absent.csv"],
  ["a link to a file", "out.csv"],
  ["a link to a folder", "out/private.csv"],
  ["a file: URL", pathToFileURL(join(outside, "private.csv")).href],
  ["C4.5 rows whose names are a link", "lent.data"],
  ["the stem of those", "lent"],
  ["a folder of texts with a link in it", "texts"],
  ["a SQLite file", "../work-other/private.db"],
  ["a SQLite URL", `sqlite://${join(outside, "private.db")}`],
  ["a SQLite URL of JDBC", "jdbc:sqlite:out.db"],
  ["SQLite's own form of URL", `sqlite:file:${join(outside, "private.db")}`],
  ["a SQLite file whose log is a link", "wal.db"],
])("does not read %s", async (_, location) => {
  await expect(server.open(location)).rejects.toMatchObject(FORBIDDEN);
  const onFile = { learner: "nb", test: location };
  await expect(server.job("classify.run", onFile)).rejects.toMatchObject(FORBIDDEN);
});

test.each([
  "sslkey=../work-other/private.csv",
  "sslmode=require&SSL-CA=%6Fut.csv",
  "sslrootcert=out/../work-other/private.csv",
])("does not let a database's setting %s name a file outside", async (settings) => {
  // The address is the test's own server's, and is never reached.
  const url = `postgresql://ann@${new URL(server.origin).host}/shop?${settings}`;
  await expect(server.open(url)).rejects.toMatchObject(FORBIDDEN);
});

test("reads what is inside, however it is named", async () => {
  for (const location of ["sub/../in.csv", join(folder, "sub/deep.csv"), "alias.csv", "..dots.csv", "-"]) {
    await server.open(location);
    expect((await server.table()).rowCount).toBe(4);
  }
});

test("lists no folder outside, and no link that leads out", async () => {
  for (const path of ["..", "out", outside])
    await expect(server.query("files.list", { path })).rejects.toMatchObject(FORBIDDEN);
  const names = (await server.query("files.list")).entries.map(({ name }) => name);
  expect(names).toEqual(["sub", "texts", "-", "alias.csv", "in.csv", "kept.names", "lent.data", "wal.db"]);
});

test.each(["../new.csv", join(outside, "new.csv"), "out/new.csv", "out.csv", "nowhere.csv", "out/deeper/new.csv"])(
  "does not write to %s",
  async (path) => {
    await expect(server.job("data.save", { path, overwrite: true })).rejects.toMatchObject(FORBIDDEN);
    await expect(server.job("classify.save", { path, overwrite: true }, result)).rejects.toMatchObject(FORBIDDEN);
  },
);

test("does not write a C4.5 database's names through a link", async () => {
  for (const input of [{ path: "lent.test" }, { path: "lent", format: "c45" }, { path: "lent.DATA.gz" }]) {
    await expect(server.job("data.save", { ...input, overwrite: true })).rejects.toMatchObject(FORBIDDEN);
  }
});

test("replaces no file unless it is told to, nor one that goes with the file named", async () => {
  await expect(server.job("data.save", { path: "in.csv", format: "arff" })).rejects.toMatchObject({ code: "exists" });
  await expect(server.job("classify.save", { path: "in.csv" }, result)).rejects.toMatchObject({ code: "exists" });
  await expect(server.job("data.save", { path: "kept.data" })).rejects.toThrow("kept.names exists already");
  expect(readFileSync(join(folder, "in.csv"), "utf8")).toBe(TABLE);
  expect(existsSync(join(folder, "kept.data"))).toBe(false);
  await server.job("data.save", { path: "kept.data", overwrite: true });
  expect(readFileSync(join(folder, "kept.names"), "utf8")).not.toBe(NAMES);
});

const drop = (to, settings, content = TABLE) => to.call("PUT", `dropped?${new URLSearchParams(settings)}`, content);

test("a dropped file's name cannot choose its place, or replace a file", async () => {
  for (const name of [
    "../in.csv",
    "../../../../work-other/new.csv",
    join(outside, "new.csv"),
    "..\\new.csv",
    "..",
    "",
    "a\0b",
  ]) {
    await expect(drop(server, { name })).rejects.toMatchObject(FORBIDDEN);
  }
  for (const beside of ["in.csv", "out/private.csv"]) {
    await expect(drop(server, { name: "new.csv", beside })).rejects.toMatchObject(FORBIDDEN);
  }
  const [first, second] = [
    await drop(server, { name: "in.csv" }, "first"),
    await drop(server, { name: "in.csv" }, "second"),
  ];
  await expect(drop(server, { name: "in.csv", beside: first })).rejects.toMatchObject({ code: "exists" });
  expect([first, second, "in.csv"].map((path) => readFileSync(join(folder, path), "utf8"))).toEqual([
    "first",
    "second",
    TABLE,
  ]);
});

test("the workbench's own folder may not be a link that leads out, and examples open all the same", async () => {
  const linked = join(folder, "linked");
  mkdirSync(linked);
  symlinkSync(outside, join(linked, "mlee-workbench"));
  const other = await startServer({ folder: linked });
  await expect(drop(other, { name: "new.csv" })).rejects.toMatchObject(FORBIDDEN);
  await other.openExample("iris");
  expect((await other.table()).rowCount).toBe(150);
});
