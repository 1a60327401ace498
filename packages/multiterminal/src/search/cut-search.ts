import type { Context } from '../algorithm.js';
import { isolatingSides, labelsOfSides } from '../bounds/isolating-cuts.js';
import { boundFromSets } from '../bounds/mader.js';
import type { Incumbent } from '../run/incumbent.js';
import { BOTTOM, cutOfLabels, type Labels, labelsOfCut, TOP } from '../structure/labels.js';
import { cutValue } from '../structure/totals.js';
import { Expansion } from './expansion.js';

/** The nodes that a terminal's move covers beyond its territory, at the least; a wide move shares `WIDE_TOTAL` out. */
const MARGIN = 64;
const WIDE_TOTAL = 200_000;

/** Improves the labels by expansion until a sweep saves nothing, and offers their cut. */
export function expand(best: Incumbent, context: Context, labels: Labels, reach: 'near' | 'wide' = 'near'): void {
  const { instance } = best;
  const { network, terminals } = instance;
  const start = cutValue(network, cutOfLabels(network, labels)) < Infinity ? labels : labelsOfCut(instance, best.cut);
  const expansion = new Expansion(instance, start, context.random);
  const margin = reach === 'near' ? MARGIN : Math.max(4 * MARGIN, WIDE_TOTAL / terminals.length);
  for (let saved = 1; saved > 0 && !context.isGoodEnough() && !context.shouldStop(); ) {
    context.report('expansion');
    saved = expansion.sweep(margin, context.shouldStop);
    context.offer({ cut: cutOfLabels(network, start) });
  }
}

/**
 * Directed: the min cuts from each terminal to the others make a multiway cut of at most Σ λ(t), and so do those
 * towards each. That is the optimum wherever capacity in equals capacity out (Lomonosov).
 */
export function isolateDirected(best: Incumbent, context: Context): void {
  const { instance } = best;
  for (const direction of ['out', 'in'] as const) {
    if (context.isGoodEnough()) return;
    context.report('isolating cuts');
    const sides = isolatingSides(instance, 'smallest', direction, context.shouldStop);
    if (!sides) return;
    const labels = labelsOfSides(instance, sides);
    const flip = (label: number): number => (label === TOP ? BOTTOM : label === BOTTOM ? TOP : label);
    expand(best, context, direction === 'out' ? labels : labels.map(flip));
  }
}

/**
 * Undirected: the largest isolating sides are Mader's sets for a bound of at most ½ Σ λ(t), and no other min cuts
 * leave more odd components. With all other nodes given to the dearest side, they are a cut within 2 − 2/k.
 */
export function isolateUndirected(best: Incumbent, context: Context): void {
  const { instance } = best;
  const { network } = instance;
  context.report('isolating cuts');
  const sides = isolatingSides(instance, 'largest', 'out', context.shouldStop);
  if (!sides) return;
  const labels = labelsOfSides(instance, sides);
  context.offer({ upperBound: boundFromSets(instance, labels) });
  const boundary = new Float64Array(network.nodeCount);
  for (const e of cutOfLabels(network, labels)) {
    const [a, b] = [labels[network.tail[e]], labels[network.head[e]]];
    if (a === BOTTOM || b === BOTTOM) boundary[Math.max(a, b)] += network.capacity[e];
  }
  const dearest = instance.terminals.reduce((a, b) => (boundary[b] > boundary[a] ? b : a));
  expand(
    best,
    context,
    labels.map((label) => (label === BOTTOM ? dearest : label)),
  );
}
