import type { Answer } from './answer.js';
import { boxAround } from './box.js';
import type { Layout } from './layout.js';
import type { Palette } from './palette.js';

/** A layout fitted to the page: pixels, y pointing down. */
export interface Scene extends Layout {
  answer: Answer;
  loads: Float64Array;
  palette: Palette;
  width: number;
  height: number;
  /** Whether there is room for arrows, names and numbers. */
  detailed: boolean;
  /** The width of the stroke for a load. */
  stroke(load: number): number;
}

/** One decimal is finer than a screen shows. */
export function px(value: number): number {
  return Math.round(value * 10) / 10;
}

export function createScene(answer: Answer, loads: Float64Array, layout: Layout, palette: Palette): Scene {
  const { nodeCount, edgeCount, tail, head } = answer.network;
  const detailed = nodeCount <= 120 && edgeCount <= 300;
  const width = detailed ? Math.round(Math.min(1400, Math.max(760, 190 * Math.sqrt(nodeCount)))) : 1400;
  const [marginX, marginY] = detailed ? [70, 50] : [30, 24];
  const { x, y, bend } = layout;
  // The top of a bent edge may lie outside the box of the nodes.
  const bent = [...bend.keys()].filter((e) => bend[e] !== 0);
  const withTops = (along: Float64Array, across: Float64Array, sign: number): Float64Array => {
    const all = new Float64Array(nodeCount + bent.length);
    all.set(along);
    bent.forEach((e, i) => {
      all[nodeCount + i] = (along[tail[e]] + along[head[e]] + sign * bend[e] * (across[head[e]] - across[tail[e]])) / 2;
    });
    return all;
  };
  const box = boxAround({ x: withTops(x, y, -1), y: withTops(y, x, 1) });
  const fit = Math.min((width - 2 * marginX) / box.width, ((detailed ? 0.62 : 0.9) * width) / box.height);
  const scale = Number.isFinite(fit) ? fit : 1;
  const left = (width - box.width * scale) / 2;
  const heaviest = loads.reduce((most, load) => Math.max(most, load), 0);
  const [thinnest, widest] = detailed ? [1.5, Math.min(8, 2 + 2 * heaviest)] : [0.7, edgeCount > 10_000 ? 3.5 : 6];
  return {
    answer,
    loads,
    palette,
    detailed,
    width,
    height: Math.round(box.height * scale + 2 * marginY),
    x: x.map((value) => left + (value - box.left) * scale),
    y: y.map((value) => marginY + (box.bottom + box.height - value) * scale),
    bend,
    stroke: (load: number): number => (load > 0 ? thinnest + ((widest - thinnest) * load) / heaviest : 0.8 * thinnest),
  };
}
