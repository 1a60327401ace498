import { flagsOf, type Instance, type Network } from '@multiflow/multiterminal/internal';

/** An undirected network with some nodes merged, which keeps the cheapest cut. */
export interface Contraction {
  /** The same nodes, with edges only between those that are left, and no two parallel. */
  readonly network: Network;
  /** The node that stands for each node; itself if it is left. */
  readonly standIn: Int32Array;
}

/**
 * Merges each node into the terminal in `sides`, if it has one. Then, over and over: a node with half its capacity or
 * more towards one neighbour loses nothing by taking that neighbour's label. This removes all trees and chains.
 */
export function contract({ network, terminals }: Instance, sides: Int32Array): Contraction {
  const { nodeCount, edgeCount, tail, head, capacity } = network;
  const isTerminal = flagsOf(terminals, nodeCount);
  const standIn = sides.map((side, node) => (side < 0 ? node : side));
  const neighbours = Array.from({ length: nodeCount }, () => new Map<number, number>());
  const join = (u: number, v: number, units: number): void => {
    if (u === v || units === 0) return;
    const total = (neighbours[u].get(v) ?? 0) + units;
    neighbours[u].set(v, total);
    neighbours[v].set(u, total);
  };
  for (let e = 0; e < edgeCount; e++) join(standIn[tail[e]], standIn[head[e]], capacity[e]);

  const merged: number[] = [];
  const waiting = new Set(standIn);
  for (const node of waiting) {
    waiting.delete(node);
    if (isTerminal[node]) continue;
    let [heaviest, most, rest] = [-1, 0, 0];
    for (const [other, units] of neighbours[node]) {
      rest += Math.min(units, most);
      if (units > most) [heaviest, most] = [other, units];
    }
    if (heaviest < 0 || most < rest) continue;
    for (const [other, units] of neighbours[node]) {
      neighbours[other].delete(node);
      join(heaviest, other, units);
      waiting.add(other);
    }
    neighbours[node].clear();
    standIn[node] = heaviest;
    merged.push(node);
  }
  for (const node of merged.reverse()) standIn[node] = standIn[standIn[node]];
  const edges = neighbours.flatMap((around, u) =>
    [...around].filter(([v]) => u < v).map(([v, units]) => ({ u, v, units })),
  );
  return {
    standIn,
    network: {
      nodeCount,
      edgeCount: edges.length,
      tail: Int32Array.from(edges, ({ u }) => u),
      head: Int32Array.from(edges, ({ v }) => v),
      capacity: Float64Array.from(edges, ({ units }) => units),
      undirected: new Uint8Array(edges.length).fill(1),
    },
  };
}
