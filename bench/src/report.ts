import { formatNumber } from "@mlee/core-data/text";
import type { Job, Peer, Suite } from "./job.ts";
import type { Timing } from "./measure.ts";

/** A peer that is not installed has no timing. */
export type PeerOutcome = Pick<Peer, "name" | "target"> & { readonly timing?: Timing };

const MAX_ERROR_RATIO = 1.02;

export function row(cells: readonly string[]): string {
  return `| ${cells.join(" | ")} |`;
}

export function tableHead({ name, resultName }: Suite): string {
  const figures = `time, memory${resultName ? `, ${resultName}` : ""}`;
  const titles = [name, `mlee: ${figures}`, "beside", figures, "times as fast", "target"];
  return `${row(titles)}\n${row(titles.map(() => "---"))}`;
}

export function cell({ seconds, megabytes, result }: Timing): string {
  const memory = Number.isNaN(megabytes) ? "?" : Math.round(megabytes);
  const figures = [`${seconds.toFixed(2)} s`, `${memory} MB`, ...(Number.isNaN(result) ? [] : [formatNumber(result)])];
  return figures.join(", ");
}

function isOutrun({ target, timing }: PeerOutcome, peers: readonly PeerOutcome[]): boolean {
  const secondsOf = (other?: Timing): number => other?.seconds ?? Infinity;
  return (
    target !== undefined && peers.some((peer) => peer.target === target && secondsOf(peer.timing) < secondsOf(timing))
  );
}

function peerCells({ name, target, timing }: PeerOutcome, ours: Timing, isError: boolean): string[] {
  if (timing === undefined) return [name, "missing", "", ""];
  const ratio = timing.seconds / ours.seconds;
  if (target === undefined) return [name, cell(timing), ratio.toFixed(2), ""];
  const marks = [`${Number(target.toFixed(2))}`];
  if (ratio < target) marks.push("**missed**");
  if (isError && ours.result > MAX_ERROR_RATIO * timing.result) marks.push("**error over 2% higher**");
  return [name, cell(timing), ratio.toFixed(2), marks.join(", ")];
}

/** A line for each peer that counts. */
export function tableRows(suite: Suite, job: Job, ours: Timing, peers: readonly PeerOutcome[]): string {
  const lines = peers
    .filter((peer) => !isOutrun(peer, peers))
    .map((peer) => peerCells(peer, ours, suite.resultName === "error"));
  if (lines.length === 0) {
    const { maxSeconds } = job;
    const limit = maxSeconds === undefined ? "" : `${maxSeconds} s${ours.seconds > maxSeconds ? ", **missed**" : ""}`;
    lines.push(["", "", "", limit]);
  }
  return lines.map((cells, at) => row([...(at === 0 ? [job.title, cell(ours)] : ["", ""]), ...cells])).join("\n");
}
