// Dots are written straight into pixels. A canvas's own circles cost microseconds each, and a matrix has a million.
import { type ReactNode, useLayoutEffect, useRef } from "react";

interface DotsProps {
  /** From 0 to 1, from the bottom left. */
  readonly xs: Float32Array;
  readonly ys: Float32Array;
  /** 0xRRGGBB. */
  readonly colours: Uint32Array;
  /** If given, the dots that have 0 here are faint. */
  readonly marks?: Uint8Array;
  readonly width: number;
  readonly height: number;
  /** Scales the radius that suits the number of dots. */
  readonly size: number;
}

const OPACITY = { plain: 0.8, faint: 0.18 };
const RADIUS = { least: 0.7, most: 3.6, perSpacing: 0.25 };

/** Dots within one cell of a grid this fine lie on one spot. */
const CELLS = 256;

/** Whole numbers and labels put many rows on few spots, which then have room for larger dots. */
function spotCount(xs: Float32Array, ys: Float32Array): number {
  const taken = new Uint8Array(CELLS * CELLS);
  for (let dot = 0; dot < xs.length; dot++)
    taken[Math.floor(xs[dot] * CELLS) * CELLS + Math.floor(ys[dot] * CELLS)] = 1;
  return taken.reduce((count, isTaken) => count + isTaken, 0);
}

/** How much of each pixel a dot covers, row after row of a square around its middle. */
function stampOf(radius: number): { reach: number; cover: Float32Array } {
  const reach = Math.ceil(radius - 0.5);
  const side = 2 * reach + 1;
  const cover = new Float32Array(side * side).map((_, at) => {
    const distance = Math.hypot((at % side) - reach, Math.floor(at / side) - reach);
    return Math.min(1, Math.max(0, radius + 0.5 - distance));
  });
  return { reach, cover };
}

function paint({ data, width, height }: ImageData, { xs, ys, colours, marks }: DotsProps, radius: number): void {
  const { reach, cover } = stampOf(radius);
  for (let dot = 0; dot < xs.length; dot++) {
    const column = Math.floor(xs[dot] * width);
    const line = Math.floor((1 - ys[dot]) * height);
    const colour = colours[dot];
    const opacity = marks === undefined || marks[dot] ? OPACITY.plain : OPACITY.faint;
    let stamped = 0;
    for (let y = line - reach; y <= line + reach; y++) {
      for (let x = column - reach; x <= column + reach; x++) {
        const alpha = 255 * opacity * cover[stamped++];
        if (alpha === 0 || x < 0 || y < 0 || x >= width || y >= height) continue;
        // "Source over", on colours that are not multiplied by their alpha.
        const at = 4 * (y * width + x);
        const total = alpha + data[at + 3] * (1 - alpha / 255);
        const share = alpha / total;
        data[at] += share * ((colour >> 16) - data[at]);
        data[at + 1] += share * (((colour >> 8) & 255) - data[at + 1]);
        data[at + 2] += share * ((colour & 255) - data[at + 2]);
        data[at + 3] = total;
      }
    }
  }
}

/** The canvas is clear between the dots, so it serves both themes. */
export function Dots({ xs, ys, colours, marks, width, height, size }: DotsProps): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const { current } = canvas;
    if (current === null || width < 1 || height < 1) return;
    const image = new ImageData(Math.ceil(width * devicePixelRatio), Math.ceil(height * devicePixelRatio));
    const spacing = Math.sqrt((width * height) / spotCount(xs, ys));
    const radius = size * Math.min(RADIUS.most, Math.max(RADIUS.least, RADIUS.perSpacing * spacing));
    paint(image, { xs, ys, colours, marks, width, height, size }, radius * devicePixelRatio);
    current.width = image.width;
    current.height = image.height;
    current.getContext("2d")?.putImageData(image, 0, 0);
  }, [xs, ys, colours, marks, width, height, size]);
  return <canvas ref={canvas} style={{ width, height }} />;
}
