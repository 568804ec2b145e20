import { MleeError, messageOf } from "@mlee/core-data";
import { withoutExtension } from "./file-names.ts";
import { type Origin, streamOrigin } from "./origin.ts";

function decoded(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

export async function urlOrigin(address: string): Promise<Origin> {
  if (!URL.canParse(address)) throw new MleeError("usage", "the address of the data is not a valid URL");
  const url = new URL(address);
  // The password and the query may be secrets, so messages show neither.
  const name = url.origin + url.pathname;
  const headers: Record<string, string> = {};
  if (url.username !== "" || url.password !== "") {
    const login = Buffer.from(`${decoded(url.username)}:${decoded(url.password)}`);
    headers.authorization = `Basic ${login.toString("base64")}`;
    url.username = "";
    url.password = "";
  }
  const response = await fetch(url, { headers }).catch((error) => {
    throw new MleeError("input", `cannot download: ${messageOf(error.cause ?? error)}`, { file: name });
  });
  if (!response.ok) {
    await response.body?.cancel();
    const answer = `${response.status} ${response.statusText}`.trim();
    throw new MleeError("input", `cannot download: the server answered ${answer}`, { file: name });
  }
  function sibling(extension: string): Promise<Origin | undefined> {
    const other = new URL(address);
    other.pathname = withoutExtension(other.pathname) + extension;
    return urlOrigin(other.href).catch(() => undefined);
  }
  return { ...(await streamOrigin(response.body ?? [], name, decoded(url.pathname))), sibling };
}
