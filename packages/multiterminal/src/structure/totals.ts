import type { Network, Path } from '@multiflow/graph';

export function flowValue(paths: readonly Path[]): number {
  return paths.reduce((sum, path) => sum + path.units, 0);
}

export function cutValue({ capacity }: Network, cut: readonly number[]): number {
  return cut.reduce((sum, edge) => sum + capacity[edge], 0);
}

/** What the paths leave of each edge's capacity. */
export function spareCapacity({ capacity }: Network, paths: readonly Path[]): Float64Array {
  const spare = capacity.slice();
  for (const { units, edges } of paths) for (const edge of edges) spare[edge] -= units;
  return spare;
}

/** The greatest common divisor of the finite capacities, of which every cut's cost is a multiple; 1 if all are 0. */
export function commonDivisor({ capacity }: Network): number {
  let divisor = 0;
  for (let e = 0; e < capacity.length && divisor !== 1; e++) {
    let other = capacity[e] === Infinity ? 0 : capacity[e];
    while (other > 0) [divisor, other] = [other, divisor % other];
  }
  return divisor || 1;
}

/** Whether the edges are undirected. Inside an algorithm they all are, or none is. */
export function isUndirected({ undirected }: Network): boolean {
  return undirected !== undefined && !undirected.includes(0);
}
