import type { Instance } from '@multiflow/graph';
import { minCut } from '@multiflow/maxflow';
import { adjacencyOf, flagsOf } from '../structure/adjacency.js';
import { BOTTOM, type Labels, TOP } from '../structure/labels.js';

const FIRST_BALL = 32;

/**
 * For each terminal, the source side of a min cut from it to all other terminals, the smallest or the largest.
 * Each is found within a ball around the terminal, which grows until the side stays clear of its rim, so the cost
 * follows the size of the sides. With `direction` 'in' the cuts run towards the terminal instead.
 */
export function isolatingSides(
  { network, terminals }: Instance,
  size: 'smallest' | 'largest',
  direction: 'out' | 'in',
  shouldStop: () => boolean,
): number[][] | undefined {
  const { first, next, edge } = adjacencyOf(network, direction);
  const isTerminal = flagsOf(terminals, network.nodeCount);
  /** A node's index in the ball, or 0: that is the sink, which stands for the other terminals. */
  const local = new Int32Array(network.nodeCount);

  const sideWithin = (terminal: number, limit: number): number[] | undefined => {
    const ball = [-1, terminal];
    const [tails, heads, units]: number[][] = [[], [], []];
    local[terminal] = 1;
    let rim = 1;
    for (; rim < ball.length && rim <= limit; rim++) {
      for (let arc = first[ball[rim]]; arc < first[ball[rim] + 1]; arc++) {
        const v = next[arc];
        if (local[v] === 0 && !isTerminal[v]) local[v] = ball.push(v) - 1;
        tails.push(rim);
        heads.push(local[v]);
        units.push(network.capacity[edge[arc]]);
      }
    }
    const graph = {
      nodeCount: ball.length,
      edgeCount: tails.length,
      tail: new Int32Array(tails),
      head: new Int32Array(heads),
      capacity: new Float64Array(units),
    };
    const inSide = flagsOf(
      minCut(graph, 1, 0, { cutSide: size === 'smallest' ? 'source' : 'sink' }).sourceSide,
      ball.length,
    );
    const side = [terminal];
    inSide[1] = 0;
    for (const u of side) {
      for (let arc = first[u]; arc < first[u + 1]; arc++) {
        if (inSide[local[next[arc]]]) side.push(next[arc]);
        inSide[local[next[arc]]] = 0;
      }
    }
    const touchesRim = side.some((node) => local[node] >= rim);
    for (let i = 1; i < ball.length; i++) local[ball[i]] = 0;
    return touchesRim ? undefined : side;
  };

  const sides: number[][] = [];
  for (const terminal of terminals) {
    let side: number[] | undefined;
    for (let limit = FIRST_BALL; !side; limit *= 4) {
      if (shouldStop()) return undefined;
      side = sideWithin(terminal, limit);
    }
    sides.push(side);
  }
  return sides;
}

/**
 * Labels from the isolating sides, BOTTOM outside them. Undirected, a shared node goes to the first terminal that has
 * it, which leaves each side a min cut. Directed, it becomes TOP, and the labels' cut costs at most Σ λ(t).
 */
export function labelsOfSides({ network, terminals }: Instance, sides: readonly number[][]): Labels {
  const labels = new Int32Array(network.nodeCount).fill(BOTTOM);
  sides.forEach((side, i) => {
    for (const node of side) {
      if (labels[node] === BOTTOM) labels[node] = terminals[i];
      else if (!network.undirected) labels[node] = TOP;
    }
  });
  return labels;
}
