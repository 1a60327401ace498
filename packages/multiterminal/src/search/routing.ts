import type { Instance, Path } from '@multiflow/graph';
import { flowValue, spareCapacity } from '../structure/totals.js';

/** A multiflow that is being changed. A path's units may fall, to 0 even, but its route never changes. */
export class Routing {
  paths: Path[];
  value: number;
  /** What the paths leave of each edge. */
  readonly spare: Float64Array;
  /** Where a node stands in the path being simplified. An entry is stale unless the path agrees. */
  private readonly position: Int32Array;

  constructor(
    readonly instance: Instance,
    paths: readonly Path[] = [],
  ) {
    this.paths = paths.map((path) => ({ ...path }));
    this.value = flowValue(paths);
    this.spare = spareCapacity(instance.network, paths);
    this.position = new Int32Array(instance.network.nodeCount);
  }

  /** Adds a walk between two terminals, less its cycles. It takes over the arrays. */
  add(path: Path): void {
    const { nodes, edges, units } = path;
    const { position, spare } = this;
    let last = 0;
    position[nodes[0]] = 0;
    for (let i = 1; i < nodes.length; i++) {
      const node = nodes[i];
      if (position[node] <= last && nodes[position[node]] === node) last = position[node];
      else {
        edges[last] = edges[i - 1];
        nodes[++last] = node;
        position[node] = last;
      }
    }
    nodes.length = last + 1;
    edges.length = last;
    for (const edge of edges) spare[edge] -= units;
    this.paths.push(path);
    this.value += units;
  }

  release(path: Path, units: number = path.units): void {
    for (const edge of path.edges) this.spare[edge] += units;
    path.units -= units;
    this.value -= units;
  }

  /** Drops the paths that carry nothing. */
  compact(): void {
    this.paths = this.paths.filter((path) => path.units > 0);
  }

  /** The paths as they are now, equal routes merged. */
  snapshot(): Path[] {
    const byHash = new Map<number, Path>();
    for (const path of this.paths) {
      if (path.units === 0) continue;
      const hash = path.edges.reduce(
        (sum, edge) => (Math.imul(sum, 0x01000193) + edge + 1) & 0x3fffffff,
        path.nodes[0],
      );
      const twin = byHash.get(hash);
      if (twin && twin.nodes[0] === path.nodes[0] && twin.edges.every((edge, i) => edge === path.edges[i])) {
        twin.units += path.units;
        path.units = 0;
      } else byHash.set(hash, path);
    }
    this.compact();
    return this.paths.map((path) => ({ ...path }));
  }
}
