import type { Routing } from './routing.js';

/**
 * Which paths pass each node. A *run* is a path walked in one direction: twice its index, plus 1 if it is walked
 * backwards. Positions count along the run.
 */
export class Visits {
  /** The visits to node v are `first[v]` up to `first[v + 1]`. */
  readonly first: Int32Array;
  run = new Int32Array();
  position = new Int32Array();
  /** The terminals at which each run starts and ends. */
  start = new Int32Array();
  end = new Int32Array();

  constructor(private readonly routing: Routing) {
    this.first = new Int32Array(routing.instance.network.nodeCount + 1);
  }

  /** Indexes the paths with at least `least` units, walked in the given direction; undirected ones in both. */
  rebuild(least: number, backwards: boolean): void {
    const { first } = this;
    const { paths, instance } = this.routing;
    const directions = instance.network.undirected ? 2 : 1;
    first.fill(0);
    for (const { units, nodes } of paths) {
      if (units >= least) for (let i = nodes.length - 2; i > 0; i--) first[nodes[i]] += directions;
    }
    for (let v = 1; v < first.length; v++) first[v] += first[v - 1];
    const total = first[first.length - 1];
    if (total > this.run.length) {
      this.run = new Int32Array(2 * total);
      this.position = new Int32Array(2 * total);
    }
    this.start = new Int32Array(2 * paths.length);
    this.end = new Int32Array(2 * paths.length);
    const { run, position, start, end } = this;
    for (let p = 0; p < paths.length; p++) {
      const { units, nodes } = paths[p];
      if (units < least) continue;
      const last = nodes.length - 1;
      start[2 * p] = end[2 * p + 1] = nodes[0];
      start[2 * p + 1] = end[2 * p] = nodes[last];
      for (let i = last - 1; i > 0; i--) {
        for (let turn = 0; turn < directions; turn++) {
          const reversed = backwards ? 1 - turn : turn;
          const visit = --first[nodes[i]];
          run[visit] = 2 * p + reversed;
          position[visit] = reversed ? last - i : i;
        }
      }
    }
  }
}
