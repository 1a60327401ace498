import type { Instance } from '@multiflow/graph';
import { adjacencyOf } from '../structure/adjacency.js';
import type { Route } from '../structure/route.js';

/**
 * For each node, the two nearest terminals that reach it without passing another, by one run of Dijkstra's algorithm.
 * Node v has the slots 2v (nearest) and 2v + 1. At a terminal the first is itself, so the second is its nearest
 * other terminal: one run prices every pair.
 */
export class NearestOrigins {
  /** `Infinity` in an empty slot. */
  readonly distance: Float64Array;
  readonly origin: Int32Array;
  /** The slot and the edge by which a slot was reached; -1 at its terminal. */
  private readonly parent: Int32Array;
  private readonly parentEdge: Int32Array;
  /** A binary heap of slots by distance, and each slot's place in it, or -1. */
  private readonly heap: Int32Array;
  private readonly place: Int32Array;
  private size = 0;

  /** Searches no further than `radius`. With `direction` 'in' the origins are destinations. */
  constructor(
    { network, terminals }: Instance,
    lengths: Float64Array,
    radius = Infinity,
    direction: 'out' | 'in' = 'out',
  ) {
    const slots = 2 * network.nodeCount;
    this.distance = new Float64Array(slots).fill(Infinity);
    this.origin = new Int32Array(slots).fill(-1);
    this.parent = new Int32Array(slots).fill(-1);
    this.parentEdge = new Int32Array(slots);
    this.heap = new Int32Array(slots);
    this.place = new Int32Array(slots).fill(-1);
    const { distance, origin } = this;
    const { first, next, edge } = adjacencyOf(network, direction);
    for (const terminal of terminals) this.set(2 * terminal, 0, terminal, -1, -1);
    while (this.size > 0) {
      const slot = this.pop();
      const u = slot >> 1;
      const from = origin[slot];
      if (from !== u && origin[2 * u] === u) continue;
      for (let arc = first[u]; arc < first[u + 1]; arc++) {
        const length = distance[slot] + lengths[edge[arc]];
        const near = 2 * next[arc];
        if (length >= distance[near + 1] || length >= radius) continue;
        if (length < distance[near]) {
          if (origin[near] !== from && origin[near] >= 0) {
            this.set(near + 1, distance[near], origin[near], this.parent[near], this.parentEdge[near]);
          }
          this.set(near, length, from, slot, edge[arc]);
        } else if (origin[near] !== from) this.set(near + 1, length, from, slot, edge[arc]);
      }
    }
  }

  /** The shortest route from a slot's origin to its node. */
  routeTo(slot: number): Route {
    const nodes = [slot >> 1];
    const edges: number[] = [];
    for (let at = slot; this.parent[at] >= 0; at = this.parent[at]) {
      nodes.push(this.parent[at] >> 1);
      edges.push(this.parentEdge[at]);
    }
    return { nodes: nodes.reverse(), edges: edges.reverse() };
  }

  private set(slot: number, length: number, from: number, parent: number, edge: number): void {
    const { distance, heap, place } = this;
    distance[slot] = length;
    this.origin[slot] = from;
    this.parent[slot] = parent;
    this.parentEdge[slot] = edge;
    let at = place[slot] < 0 ? this.size++ : place[slot];
    while (at > 0 && distance[heap[(at - 1) >> 1]] > length) {
      heap[at] = heap[(at - 1) >> 1];
      place[heap[at]] = at;
      at = (at - 1) >> 1;
    }
    heap[at] = slot;
    place[slot] = at;
  }

  private pop(): number {
    const { distance, heap, place } = this;
    const top = heap[0];
    const last = heap[--this.size];
    let at = 0;
    for (let child = 1; child < this.size; child = 2 * at + 1) {
      if (child + 1 < this.size && distance[heap[child + 1]] < distance[heap[child]]) child++;
      if (distance[heap[child]] >= distance[last]) break;
      heap[at] = heap[child];
      place[heap[at]] = at;
      at = child;
    }
    heap[at] = last;
    place[last] = at;
    place[top] = -1;
    return top;
  }
}
