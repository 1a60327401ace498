import type { Network } from '@multiflow/graph';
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

/** The pixels that an edge needs for its numbers, and that the page needs for its legend. */
const ROOMY_EDGE = 130;
const LEAST_WIDTH = 720;

/** The length that three edges in four exceed. */
function shortEdge({ tail, head }: Network, { x, y }: Layout): number {
  const lengths = Float64Array.from(tail, (u, e) => Math.hypot(x[u] - x[head[e]], y[u] - y[head[e]]));
  const sorted = lengths.filter((length) => length > 0).sort();
  return sorted[sorted.length >> 2] ?? Infinity;
}

/** One decimal is finer than a screen shows. */
export function px(value: number): number {
  return Math.round(value * 10) / 10;
}

export function createScene(answer: Answer, loads: Float64Array, layout: Layout, palette: Palette): Scene {
  const { nodeCount, edgeCount, tail, head } = answer.network;
  const detailed = nodeCount <= 120 && edgeCount <= 300;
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
  const fit = (width: number, height: number): number => Math.min(width / box.width, height / box.height);
  const wanted = detailed ? Math.max(fit(520, 340), ROOMY_EDGE / shortEdge(answer.network, layout)) : Infinity;
  const limited = Math.min(wanted, fit(1340, 1260));
  const scale = Number.isFinite(limited) ? limited : 1;
  const width = Math.round(Math.max(LEAST_WIDTH, box.width * scale + 2 * marginX));
  const left = (width - box.width * scale) / 2;
  const heaviest = loads.reduce((most, load) => Math.max(most, load), 0);
  const [thinnest, widest] = detailed
    ? [1.5, Math.min(8, 2 + 2 * heaviest)]
    : [0.7, Math.min(1 + heaviest, edgeCount > 10_000 ? 3.5 : 6)];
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
