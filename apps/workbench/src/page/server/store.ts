// The page's copy of the server's state. The server is the only source of it, so a reload loses nothing.
import { useSyncExternalStore } from "react";
import type { JobSummary, Problem, ServerState, TableSummary } from "../../shared/state.ts";
import { problemOf, request, ServerError } from "./api.ts";

const RETRY_MS = 1500;

interface Snapshot {
  /** undefined until the server has answered. */
  readonly state?: ServerState;
  readonly table?: TableSummary;
  readonly lostContact?: Problem;
}

let snapshot: Snapshot = {};
const listeners = new Set<() => void>();

function publish(next: Snapshot): void {
  snapshot = next;
  for (const listener of [...listeners]) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export async function followServer(): Promise<never> {
  for (;;) {
    try {
      const after = snapshot.lostContact === undefined ? (snapshot.state?.revision ?? -1) : -1;
      const state = await request<ServerState>("GET", `state?after=${after}`);
      const isCurrent = state.tableVersion === snapshot.table?.version;
      publish({ state, table: isCurrent ? snapshot.table : await request("GET", "table") });
    } catch (error) {
      publish({ ...snapshot, lostContact: problemOf(error) });
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
  }
}

export function useServer(): Snapshot {
  return useSyncExternalStore(subscribe, () => snapshot);
}

/** The open table, if there is one. */
export function useTable(): TableSummary | undefined {
  return useSyncExternalStore(subscribe, () => snapshot.table);
}

/** A page's jobs, oldest first. */
export function useJobs(page: string): JobSummary[] {
  return useServer().state?.jobs.filter((job) => job.page === page) ?? [];
}

/** Resolves when the job has ended or is forgotten, and rejects with its problem if it has failed. */
export function endOf(id: number): Promise<JobSummary | undefined> {
  let wasSeen = false;
  return new Promise((resolve, reject) => {
    const look = (): void => {
      const jobs = snapshot.state?.jobs ?? [];
      const job = jobs.find((each) => each.id === id);
      wasSeen ||= jobs.some((each) => each.id >= id);
      if (!wasSeen || job?.status === "running") return;
      listeners.delete(look);
      if (job?.problem === undefined) resolve(job);
      else reject(new ServerError(job.problem));
    };
    listeners.add(look);
    look();
  });
}
