import { adjacencyOf, type Instance, NearestOrigins, type Path } from '@multiflow/multiterminal/internal';

export type Route = Omit<Path, 'units'>;

/** The walk less its cycles. */
function simplify({ nodes, edges }: Route): Route {
  const lastVisit = new Map(nodes.map((node, i) => [node, i]));
  const route: Route = { nodes: [], edges: [] };
  for (let i = 0; i < nodes.length; i++) {
    i = lastVisit.get(nodes[i]) as number;
    route.nodes.push(nodes[i]);
    if (i < edges.length) route.edges.push(edges[i]);
  }
  return route;
}

/**
 * Routes between two terminals that are shorter than `limit`, shortest first: the shortest through each edge that is
 * at a terminal or full, and that no earlier route uses. Two runs of Dijkstra's algorithm price them all. The routes
 * end once they hold `budget` edges between them.
 */
export function shortRoutes(
  instance: Instance,
  lengths: Float64Array,
  limit: number,
  isFull: (edge: number) => boolean,
  budget: number,
): Route[] {
  const { network } = instance;
  const from = new NearestOrigins(instance, lengths, limit, 'out');
  const to = new NearestOrigins(instance, lengths, limit, 'in');
  const { first, next, edge } = adjacencyOf(network);
  // At a terminal only the first slot counts, since no route passes through.
  const slotsOf = (side: NearestOrigins, node: number): number => (side.origin[2 * node] === node ? 1 : 2);
  const candidates: { length: number; edge: number; before: number; after: number }[] = [];
  for (let u = 0; u < network.nodeCount; u++) {
    for (let arc = first[u]; arc < first[u + 1]; arc++) {
      const v = next[arc];
      if (slotsOf(from, u) + slotsOf(to, v) === 4 && !isFull(edge[arc])) continue;
      let best: (typeof candidates)[number] | undefined;
      for (let before = 2 * u; before < 2 * u + slotsOf(from, u); before++) {
        for (let after = 2 * v; after < 2 * v + slotsOf(to, v); after++) {
          const length = from.distance[before] + lengths[edge[arc]] + to.distance[after];
          if (length < (best?.length ?? limit) && from.origin[before] !== to.origin[after])
            best = { length, edge: edge[arc], before, after };
        }
      }
      if (best) candidates.push(best);
    }
  }
  const used = new Uint8Array(network.edgeCount);
  const routes: Route[] = [];
  let spent = 0;
  for (const { edge: middle, before, after } of candidates.sort((a, b) => a.length - b.length)) {
    if (used[middle]) continue;
    const [start, end] = [from.routeTo(before), to.routeTo(after)];
    const walk = {
      nodes: start.nodes.concat(end.nodes.reverse()),
      edges: start.edges.concat(middle, end.edges.reverse()),
    };
    for (const e of walk.edges) used[e] = 1;
    routes.push(simplify(walk));
    spent += walk.edges.length;
    if (spent >= budget) break;
  }
  return routes;
}
