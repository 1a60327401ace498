import type { Network } from '@multiflow/graph';
import { INNER, NONE, SINK, SOURCE } from './problem.js';

/** Arcs in opposite pairs, sorted by the node that they leave. */
export interface Residual {
  readonly nodeCount: number;
  /** The arcs that leave node v are `first[v]` to `first[v + 1] - 1`. */
  readonly first: Int32Array;
  readonly head: Int32Array;
  /** The opposite arc. */
  readonly mate: Int32Array;
  /** What each arc can still take. The sum over a pair never changes. */
  readonly spare: Float64Array;
}

/** The residual graph of the inner nodes. The edges at sources and sinks are only totals. */
export interface InnerResidual extends Residual {
  /** For each edge between two inner nodes, its arc from head to tail; NONE for any other edge. */
  readonly backArc: Int32Array;
  /** The capacity from the sources to each inner node, and from it to the sinks. */
  readonly supply: Float64Array;
  readonly demand: Float64Array;
  /** The capacity from the sources straight to the sinks. */
  readonly direct: number;
}

/** Builds the residual graph of the zero flow, with no arc above `limit`. Linear time. */
export function buildResidual(network: Network, role: Uint8Array, limit: number): InnerResidual {
  const { nodeCount, edgeCount, tail, head: edgeHead, capacity, undirected } = network;
  const first = new Int32Array(nodeCount + 1);
  const backArc = new Int32Array(edgeCount);
  const supply = new Float64Array(nodeCount);
  const demand = new Float64Array(nodeCount);
  let direct = 0;
  for (let e = 0; e < edgeCount; e++) {
    let u = tail[e];
    let v = edgeHead[e];
    if ((role[u] | role[v]) === INNER && u !== v && capacity[e] > 0) {
      first[u]++;
      first[v]++;
      continue;
    }
    backArc[e] = NONE;
    if (undirected?.[e] && (role[v] === SOURCE || role[u] === SINK)) {
      u = v;
      v = tail[e];
    }
    if (role[u] === SOURCE) {
      if (role[v] === INNER) supply[v] += capacity[e];
      else if (role[v] === SINK) direct += capacity[e];
    } else if (role[u] === INNER && role[v] === SINK) demand[u] += capacity[e];
  }
  for (let v = 0; v < nodeCount; v++) first[v + 1] += first[v];
  const head = new Int32Array(first[nodeCount]);
  const mate = new Int32Array(head.length);
  const spare = new Float64Array(head.length);
  for (let e = edgeCount - 1; e >= 0; e--) {
    if (backArc[e] === NONE) continue;
    const forth = --first[tail[e]];
    const back = --first[edgeHead[e]];
    head[forth] = edgeHead[e];
    head[back] = tail[e];
    mate[forth] = back;
    mate[back] = forth;
    spare[forth] = Math.min(capacity[e], limit);
    if (undirected?.[e]) spare[back] = spare[forth];
    backArc[e] = back;
  }
  return { nodeCount, first, head, mate, spare, backArc, supply, demand, direct };
}

/** Marks the nodes that an excess can reach (`sign` 1), or those that can reach a deficit (`sign` -1). */
export function markReach(graph: Residual, excess: Float64Array, sign: 1 | -1): Uint8Array {
  const { nodeCount, first, head, mate, spare } = graph;
  const marks = new Uint8Array(nodeCount);
  const queue = new Int32Array(nodeCount);
  let size = 0;
  for (let v = 0; v < nodeCount; v++) {
    if (excess[v] * sign <= 0) continue;
    marks[v] = 1;
    queue[size++] = v;
  }
  for (let i = 0; i < size; i++) {
    const v = queue[i];
    for (let arc = first[v], end = first[v + 1]; arc < end; arc++) {
      const w = head[arc];
      if (marks[w] === 1 || spare[sign === 1 ? arc : mate[arc]] === 0) continue;
      marks[w] = 1;
      queue[size++] = w;
    }
  }
  return marks;
}

/** A pair of arcs for every edge but the loops, with nothing spare yet. */
export function buildPairs(network: Network): InnerResidual {
  const open = { ...network, capacity: new Float64Array(network.edgeCount).fill(1) };
  return buildResidual(open, new Uint8Array(network.nodeCount), 0);
}
