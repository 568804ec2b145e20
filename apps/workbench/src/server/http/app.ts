import { readFile } from "node:fs/promises";
import { Readable } from "node:stream";
import type { ReadableStream } from "node:stream/web";
import { MleeError } from "@mlee/core-data";
import { stringify } from "devalue";
import { type Context, Hono } from "hono";
import { bodyLimit } from "hono/body-limit";
import { z } from "zod";
import { storeDropped } from "../files/dropped.ts";
import { Folder } from "../files/folder.ts";
import { problemOf, Refusal } from "../problem.ts";
import type { Call, Session } from "../session.ts";
import { type Access, DOCUMENT_POLICY, guard } from "./guards.ts";
import { pageHtml } from "./page-html.ts";

/** Enough for a selection of millions of rows. */
const LARGEST_CALL_BYTES = 64 << 20;
const STATUSES: Readonly<Record<string, 403 | 404 | 409 | 500>> = {
  forbidden: 403,
  absent: 404,
  exists: 409,
  fault: 500,
};
const ASSETS = { "page.js": "text/javascript", "page.css": "text/css" };

const callSchema = z.object({ input: z.unknown().optional(), result: z.int().optional(), after: z.int().optional() });

async function callOf({ req }: Context): Promise<Call> {
  const checked = callSchema.safeParse(await req.json().catch(() => undefined));
  if (checked.success) return checked.data;
  throw new MleeError("usage", 'expected a JSON object with "input" and perhaps "result"');
}

/** Answers are in devalue's form of JSON, which keeps NaN, undefined and typed arrays. */
function encoded(context: Context, text: string): Response {
  return context.body(text, 200, { "Content-Type": "application/json" });
}

function apiOf(session: Session): Hono {
  const api = new Hono();
  const answer = (context: Context, value?: unknown): Response => encoded(context, stringify(value));
  const idOf = ({ req }: Context): number => Number(req.param("id"));
  const limited = bodyLimit({
    maxSize: LARGEST_CALL_BYTES,
    onError: () => {
      throw new MleeError("usage", "the request is too large");
    },
  });

  // With `after`, the answer waits for a change. That is how the page follows progress.
  api.get("/state", async (context) => {
    await session.changedSince(Number(context.req.query("after") ?? -1), context.req.raw.signal);
    return answer(context, session.state);
  });
  api.get("/table", (context) => answer(context, session.table));
  api.post("/undo", (context) => answer(context, session.travel("undo")));
  api.post("/redo", (context) => answer(context, session.travel("redo")));
  api.post("/queries/:name", limited, async (context) => {
    const { signal } = context.req.raw;
    return encoded(context, await session.query(context.req.param("name"), await callOf(context), signal));
  });
  api.post("/jobs/:name", limited, async (context) =>
    answer(context, session.start(context.req.param("name"), await callOf(context))),
  );
  api.get("/results/:id", (context) => encoded(context, session.resultOf(idOf(context)).encoded));
  api.get("/results/:id/document", (context) => {
    const { document } = session.resultOf(idOf(context));
    if (document === undefined) throw new Refusal("absent", "that result has no document");
    context.header("Content-Security-Policy", DOCUMENT_POLICY);
    return context.html(document);
  });
  api.post("/results/:id/stop", (context) => answer(context, session.stop(idOf(context))));
  api.delete("/results/:id", (context) => answer(context, session.forget(idOf(context))));
  api.put("/dropped", async (context) => {
    const { name = "", beside } = context.req.query();
    const { body } = context.req.raw;
    const content = body === null ? Readable.from([]) : Readable.fromWeb(body as ReadableStream);
    return answer(context, await storeDropped(new Folder(session.root), name, content, beside));
  });
  return api;
}

export function createApp(session: Session, access: Access): Hono {
  const app = new Hono();
  app.use(guard(access));
  app.get("/", (context) => context.html(pageHtml(access.token)));
  for (const [name, type] of Object.entries(ASSETS)) {
    app.get(`/${name}`, async (context) => {
      const content = await readFile(new URL(`./page/${name}`, import.meta.url), "utf8");
      return context.body(content, 200, { "Content-Type": `${type}; charset=utf-8` });
    });
  }
  app.route("/api", apiOf(session));
  app.notFound((context) => context.json({ code: "absent", message: "there is no such address" }, 404));
  app.onError((error, context) => {
    const problem = problemOf(error);
    const status = STATUSES[problem.code] ?? 400;
    return context.req.path.startsWith("/api/")
      ? context.json(problem, status)
      : context.text(`mlee: ${problem.message}\n`, status);
  });
  return app;
}
