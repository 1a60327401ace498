import type { Network } from '@multiflow/graph';

/** The edges that leave the source side. */
export function crossingEdges(network: Network, onSourceSide: Uint8Array): number[] {
  const { edgeCount, tail, head, undirected } = network;
  const edges: number[] = [];
  for (let e = 0; e < edgeCount; e++) {
    const from = onSourceSide[tail[e]];
    if (from !== onSourceSide[head[e]] && (from === 1 || undirected?.[e])) edges.push(e);
  }
  return edges;
}

export function totalCapacity(capacity: Float64Array, edges: readonly number[]): number {
  let total = 0;
  for (let i = 0; i < edges.length; i++) total += capacity[edges[i]];
  return total;
}

export function markedNodes(marks: Uint8Array): number[] {
  const nodes: number[] = [];
  for (let node = 0; node < marks.length; node++) if (marks[node] === 1) nodes.push(node);
  return nodes;
}
