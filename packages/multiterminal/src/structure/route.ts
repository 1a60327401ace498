import type { Instance, Path } from '@multiflow/graph';
import { type Adjacency, flagsOf } from './adjacency.js';

export type Route = Omit<Path, 'units'>;

/** A shortest route from one of the terminals `starts` to the terminal `end` that passes no terminal; it may be a cycle. */
export function findRoute(
  { network, terminals }: Instance,
  arcs: Adjacency,
  starts: readonly number[],
  end: number,
): Route | undefined {
  const { first, next, edge } = arcs;
  const isTerminal = flagsOf(terminals, network.nodeCount);
  const seen = isTerminal.slice();
  const previous = new Int32Array(network.nodeCount);
  const arrival = new Int32Array(network.nodeCount);
  const queue = [...starts];
  for (const u of queue) {
    for (let arc = first[u]; arc < first[u + 1]; arc++) {
      const v = next[arc];
      if (v === end) {
        const route: Route = { nodes: [end, u], edges: [edge[arc]] };
        for (let node = u; !isTerminal[node]; node = previous[node]) {
          route.nodes.push(previous[node]);
          route.edges.push(arrival[node]);
        }
        return { nodes: route.nodes.reverse(), edges: route.edges.reverse() };
      }
      if (seen[v]) continue;
      seen[v] = 1;
      previous[v] = u;
      arrival[v] = edge[arc];
      queue.push(v);
    }
  }
  return undefined;
}
