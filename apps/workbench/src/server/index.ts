import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { realpathSync } from "node:fs";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import { MleeError, messageOf } from "@mlee/core-data";
import type { Workbench, WorkbenchOptions } from "./contract.ts";
import { createApp } from "./http/app.ts";
import { Session } from "./session.ts";
import { ThreadPool } from "./threads/pool.ts";

const LOOPBACK = "127.0.0.1";
const TOKEN_BYTES = 24;

async function listen(server: Server, port: number): Promise<number> {
  try {
    await once(server.listen(port, LOOPBACK), "listening");
    return (server.address() as AddressInfo).port;
  } catch (cause) {
    const isTaken = (cause as NodeJS.ErrnoException).code === "EADDRINUSE";
    const reason = isTaken ? "another program uses it" : messageOf(cause);
    throw new MleeError("usage", `cannot listen on port ${port}: ${reason}; give another --port, or none`, { cause });
  }
}

export async function startWorkbench({ folder, port, data, ...setup }: WorkbenchOptions): Promise<Workbench> {
  const root = realpathSync(folder);
  // A dropped file may take long, and closing an idle connection could cross with the next request on it.
  const server = createServer({ requestTimeout: 0, keepAliveTimeout: 0 });
  const boundPort = await listen(server, port);
  const threads = new ThreadPool({ root, setup });
  const session = new Session(root, threads);
  const token = randomBytes(TOKEN_BYTES).toString("hex");
  server.on("request", getRequestListener(createApp(session, { token, port: boundPort }).fetch));
  const close = async (): Promise<void> => {
    server.close();
    server.closeAllConnections();
    await session.close();
  };
  try {
    if (data !== undefined) await session.runToEnd("data.open", { source: { kind: "location", ...data } });
  } catch (error) {
    await close();
    throw error;
  }
  return { address: `http://${LOOPBACK}:${boundPort}/?token=${token}`, close };
}
