import { MleeError, messageOf } from "@mlee/core-data";
import { decodeUrlPart, withoutSecrets } from "@mlee/core-data/text";
import { EnvHttpProxyAgent, fetch } from "undici";
import { codeOf, withoutExtension } from "./file-names.ts";
import { type Origin, streamOrigin } from "./origin.ts";

/** For connecting, for the answer, and for each pause within it. A download that goes on may take any time. */
const TIMEOUT_MS = 30_000;

export async function urlOrigin(address: string, timeout = TIMEOUT_MS): Promise<Origin> {
  if (!URL.canParse(address)) throw new MleeError("usage", "the address of the data is not a valid URL");
  const url = new URL(address);
  const name = withoutSecrets(address);
  const headers: Record<string, string> = {};
  if (url.username !== "" || url.password !== "") {
    const login = Buffer.from(`${decodeUrlPart(url.username)}:${decodeUrlPart(url.password)}`);
    headers.authorization = `Basic ${login.toString("base64")}`;
    url.username = "";
    url.password = "";
  }
  let agent: EnvHttpProxyAgent | undefined;
  const fail = (error: unknown): never => {
    agent?.destroy().catch(() => {});
    let cause = error;
    while (cause instanceof Error && cause.cause instanceof Error) cause = cause.cause;
    const reason = /^UND_ERR_\w+_TIMEOUT$/.test(codeOf(cause) ?? "")
      ? `nothing came for ${timeout / 1000} s`
      : messageOf(cause);
    throw new MleeError("input", `cannot download: ${reason}`, { file: name });
  };
  try {
    // Many proxies tunnel only HTTPS.
    agent = new EnvHttpProxyAgent({
      proxyTunnel: false,
      connectTimeout: timeout,
      headersTimeout: timeout,
      bodyTimeout: timeout,
    });
  } catch {
    fail("HTTP_PROXY or HTTPS_PROXY is not a URL such as http://proxy:3128");
  }
  const response = await fetch(url, { headers, dispatcher: agent }).catch(fail);
  if (!response.ok) fail(`the server answered ${response.status} ${response.statusText}`.trim());
  async function* body(): AsyncIterable<Uint8Array> {
    try {
      yield* response.body ?? [];
    } catch (error) {
      fail(error);
    }
  }
  function sibling(extension: string): Promise<Origin | undefined> {
    const other = new URL(address);
    other.pathname = withoutExtension(other.pathname) + extension;
    return urlOrigin(other.href, timeout).catch(() => undefined);
  }
  const origin = await streamOrigin(body(), name, decodeUrlPart(url.pathname));
  const charset = /;\s*charset="?([\w:.-]+)/i.exec(response.headers.get("content-type") ?? "")?.[1];
  async function close(): Promise<void> {
    await origin.close?.();
    await agent?.destroy();
  }
  return { ...origin, charset, sibling, close };
}
