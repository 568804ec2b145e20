// Who may talk to the server, and what the browser lets its page do.
import { createHash, timingSafeEqual } from "node:crypto";
import type { Context, MiddlewareHandler } from "hono";
import { Refusal } from "../problem.ts";

export interface Access {
  readonly token: string;
  readonly port: number;
}

const PAGE_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src data: blob:",
  "connect-src 'self'",
  "frame-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join("; ");

/** For a report in a frame. Its own styles apply, but it runs no script and loads nothing. */
export const DOCUMENT_POLICY =
  "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'self'";

const HEADERS = {
  "Content-Security-Policy": PAGE_POLICY,
  // The token is in the page's address. A cookie would be worse: every other server on this host would get it.
  "Referrer-Policy": "no-referrer",
  "Cache-Control": "no-store",
  "X-Content-Type-Options": "nosniff",
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Resource-Policy": "same-origin",
};

/** Digests are compared, so that the time tells nothing, whatever the length. */
function isSameSecret(given: string, secret: string): boolean {
  const digest = (text: string): Buffer => createHash("sha256").update(text).digest();
  return timingSafeEqual(digest(given), digest(secret));
}

function reasonToRefuse({ req }: Context, { token, port }: Access): string | undefined {
  // Any other name may be one that a foreign site has pointed at this machine. Browsers leave out port 80.
  const hosts = ["127.0.0.1", "localhost"].map((name) => new URL(`http://${name}:${port}`).host);
  const host = req.header("Host")?.toLowerCase() ?? "";
  if (!hosts.includes(host)) return "the workbench answers only under the address that mlee ui printed";
  const origin = req.header("Origin");
  if (origin !== undefined && origin !== `http://${host}`) return "the workbench answers only its own page";
  const given = req.header("Authorization")?.replace(/^Bearer /, "") ?? req.query("token") ?? "";
  return isSameSecret(given, token)
    ? undefined
    : "the token is missing or wrong; open the address that mlee ui printed";
}

/** Stands before every route. */
export function guard(access: Access): MiddlewareHandler {
  return async (context, next) => {
    for (const [name, value] of Object.entries(HEADERS)) context.header(name, value);
    const reason = reasonToRefuse(context, access);
    if (reason !== undefined) throw new Refusal("forbidden", reason);
    await next();
  };
}
