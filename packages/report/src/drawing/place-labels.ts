import type { Box } from "./frame.ts";
import { textWidth } from "./text.ts";

interface Labelled {
  readonly x: number;
  readonly y: number;
  readonly text: string;
}

export const LABEL_SIZE = 11;
const DOT_RADIUS = 5;
const DISTANCES = [7, 16, 28, 42, 58];
/** Beside a dot reads best, then above and below it, then at its corners. */
const DIRECTIONS = [0, 4, 6, 2, 7, 1, 5, 3].map((eighth) => (eighth * Math.PI) / 4);

function overlap(a: Box, b: Box): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

function boxAround(x: number, y: number, halfWidth: number, halfHeight: number): Box {
  return { left: x - halfWidth, right: x + halfWidth, top: y - halfHeight, bottom: y + halfHeight };
}

function* candidates({ x, y, text }: Labelled): Generator<Box> {
  const [halfWidth, halfHeight] = [textWidth(text, LABEL_SIZE) / 2 + 1, LABEL_SIZE / 2 + 1];
  for (const distance of DISTANCES) {
    for (const angle of DIRECTIONS) {
      const [across, down] = [Math.round(Math.cos(angle)), Math.round(Math.sin(angle))];
      yield boxAround(x + across * (distance + halfWidth), y + down * (distance + halfHeight), halfWidth, halfHeight);
    }
  }
}

/** For each dot in turn, the nearest place for its text that covers no dot and no earlier text, if there is one. */
export function placeLabels(dots: readonly Labelled[], { left, right, top, bottom }: Box): (Box | undefined)[] {
  const taken = dots.map(({ x, y }) => boxAround(x, y, DOT_RADIUS, DOT_RADIUS));
  return dots.map((dot) => {
    for (const box of candidates(dot)) {
      const isInside = box.left >= left && box.right <= right && box.top >= top && box.bottom <= bottom;
      if (!isInside || taken.some((other) => overlap(box, other))) continue;
      taken.push(box);
      return box;
    }
    return undefined;
  });
}
