import type { Path } from '@multiflow/graph';
import { shuffle } from '@multiflow/graph/internal';
import { type Adjacency, adjacencyOf, flagsOf } from '../structure/adjacency.js';
import { BOTTOM, type Labels, TOP } from '../structure/labels.js';
import type { Routing } from './routing.js';

const NONE = -1;

/**
 * The search for chains of exchanges that route more units.
 *
 * A state (v, o) says that a prefix from terminal o can be left dangling at node v. From there the prefix goes on
 * along spare capacity; or it takes over the rest of a path through v that does not end at o, and that path's own
 * prefix dangles instead, from v or any earlier node. A prefix that reaches another terminal is one unit more.
 * Two origins at a node can do all that three could, so node v has only the states 2v and 2v + 1.
 */
export class ExchangeSearch {
  private readonly arcs: Adjacency;
  private readonly isTerminal: Uint8Array;
  /** Of each state; NONE while it has not been reached. */
  private readonly origin: Int32Array;
  /** The state before it in its chain; NONE at a terminal. */
  private readonly parent: Int32Array;
  /** The edge by which it was reached, or ~visit for the takeover of the path that makes that visit. */
  private readonly via: Int32Array;
  /** After a takeover, the state's position on the path. */
  private readonly retreat: Int32Array;
  private readonly queue: Int32Array;
  private queued = 0;

  /** The visits of paths to node v are `firstVisit[v]` up to `firstVisit[v + 1]`. */
  private readonly firstVisit: Int32Array;
  /** Twice the path's index, plus 1 if it is walked backwards, as an undirected one may be. */
  private visitRun = new Int32Array();
  /** The node's position on the path, counted in the direction of the walk. */
  private visitPosition = new Int32Array();

  constructor(
    private readonly routing: Routing,
    private readonly random: () => number,
  ) {
    const { network, terminals } = routing.instance;
    this.arcs = adjacencyOf(network);
    this.isTerminal = flagsOf(terminals, network.nodeCount);
    const states = (): Int32Array => new Int32Array(2 * network.nodeCount);
    this.origin = states();
    this.parent = states();
    this.via = states();
    this.retreat = states();
    this.queue = states();
    this.firstVisit = new Int32Array(network.nodeCount + 1);
  }

  /**
   * One breadth-first search, over the edges and paths that have at least `least` units to give, followed by each of
   * its chains that still holds. Returns how many chains it found, and how many of them it could apply.
   */
  run(least: number): { found: number; applied: number } {
    this.routing.compact();
    this.indexVisits(least);
    const ends = this.explore(least);
    let applied = 0;
    for (let i = 0; i < ends.length; i += 2) if (this.apply(ends[i], ends[i + 1])) applied++;
    return { found: ends.length / 2, applied };
  }

  /** Who reached each node in the last run. If it found nothing, each arc that descends is full. */
  labels(): Labels {
    const { origin } = this;
    return new Int32Array(origin.length / 2).map((_, v) =>
      origin[2 * v] === NONE ? BOTTOM : origin[2 * v + 1] === NONE ? origin[2 * v] : TOP,
    );
  }

  private indexVisits(least: number): void {
    const { firstVisit } = this;
    const { paths, instance } = this.routing;
    const directions = instance.network.undirected ? 2 : 1;
    firstVisit.fill(0);
    for (const { units, nodes } of paths) {
      if (units >= least) for (let i = nodes.length - 2; i > 0; i--) firstVisit[nodes[i]] += directions;
    }
    for (let v = 1; v < firstVisit.length; v++) firstVisit[v] += firstVisit[v - 1];
    const total = firstVisit[firstVisit.length - 1];
    if (total > this.visitRun.length) {
      this.visitRun = new Int32Array(2 * total);
      this.visitPosition = new Int32Array(2 * total);
    }
    const { visitRun, visitPosition } = this;
    for (let p = 0; p < paths.length; p++) {
      const { units, nodes } = paths[p];
      if (units < least) continue;
      for (let i = nodes.length - 2; i > 0; i--) {
        for (let backwards = 0; backwards < directions; backwards++) {
          const visit = --firstVisit[nodes[i]];
          visitRun[visit] = 2 * p + backwards;
          visitPosition[visit] = backwards ? nodes.length - 1 - i : i;
        }
      }
    }
  }

  private reach(node: number, from: number, parent: number, via: number, position: number): void {
    const { origin } = this;
    const state = origin[2 * node] === NONE ? 2 * node : 2 * node + 1;
    if (origin[state] !== NONE || origin[2 * node] === from) return;
    origin[state] = from;
    this.parent[state] = parent;
    this.via[state] = via;
    this.retreat[state] = position;
    this.queue[this.queued++] = state;
  }

  /** Returns the chains' ends, as pairs of a state and the arc from it into a terminal. */
  private explore(least: number): number[] {
    const { origin, queue, isTerminal, firstVisit, visitRun, visitPosition } = this;
    const { first, next, edge } = this.arcs;
    const { paths, spare, instance } = this.routing;
    /** For each run, the last position from which its prefix already dangles. */
    const dangling = new Int32Array(2 * paths.length);
    const ends: number[] = [];
    origin.fill(NONE);
    this.queued = 0;
    for (const terminal of shuffle([...instance.terminals], this.random)) this.reach(terminal, terminal, NONE, NONE, 0);
    for (let at = 0; at < this.queued; at++) {
      const state = queue[at];
      const u = state >> 1;
      const from = origin[state];
      for (let arc = first[u]; arc < first[u + 1]; arc++) {
        if (spare[edge[arc]] < least) continue;
        if (!isTerminal[next[arc]]) this.reach(next[arc], from, state, edge[arc], 0);
        else if (next[arc] !== from) ends.push(state, arc);
      }
      for (let visit = firstVisit[u]; visit < firstVisit[u + 1]; visit++) {
        const run = visitRun[visit];
        const position = visitPosition[visit];
        if (position <= dangling[run]) continue;
        const { nodes } = paths[run >> 1];
        const last = nodes.length - 1;
        if (nodes[run & 1 ? 0 : last] === from) continue;
        const start = nodes[run & 1 ? last : 0];
        for (let i = position; i > dangling[run]; i--)
          this.reach(nodes[run & 1 ? last - i : i], start, state, ~visit, i);
        dangling[run] = position;
      }
    }
    return ends;
  }

  /** The units that a chain can move now, counting an edge or a path once for each time it is used. */
  private bottleneck(end: number, lastEdge: number): number {
    const { paths, spare } = this.routing;
    const giver = (via: number): number => (via >= 0 ? via : ~(this.visitRun[~via] >> 1));
    const available = (key: number): number => (key >= 0 ? spare[key] : paths[~key].units);
    const keys = [lastEdge];
    for (let state = end; this.parent[state] !== NONE; state = this.parent[state]) {
      const key = giver(this.via[state]);
      if (available(key) === 0) return 0;
      keys.push(key);
    }
    const sorted = Int32Array.from(keys).sort();
    let units = Infinity;
    for (let i = 0, uses = 0; i < sorted.length; i++) {
      uses = sorted[i] === sorted[i - 1] ? uses + 1 : 1;
      units = Math.min(units, Math.floor(available(sorted[i]) / uses));
    }
    return units;
  }

  private apply(end: number, arc: number): boolean {
    const { routing } = this;
    const units = this.bottleneck(end, this.arcs.edge[arc]);
    if (units === 0) return false;
    const chain: number[] = [];
    let start = end;
    for (; this.parent[start] !== NONE; start = this.parent[start]) chain.push(start);
    let prefix: Path = { units, nodes: [start >> 1], edges: [] };
    for (const state of chain.reverse()) {
      const via = this.via[state];
      if (via >= 0) {
        prefix.nodes.push(state >> 1);
        prefix.edges.push(via);
        continue;
      }
      const path = routing.paths[this.visitRun[~via] >> 1];
      const { nodes, edges } =
        this.visitRun[~via] & 1 ? { nodes: path.nodes.toReversed(), edges: path.edges.toReversed() } : path;
      const [joined, left] = [this.visitPosition[~via], this.retreat[state]];
      routing.release(path, units);
      routing.add({
        units,
        nodes: prefix.nodes.concat(nodes.slice(joined + 1)),
        edges: prefix.edges.concat(edges.slice(joined)),
      });
      prefix = { units, nodes: nodes.slice(0, left + 1), edges: edges.slice(0, left) };
    }
    prefix.nodes.push(this.arcs.next[arc]);
    prefix.edges.push(this.arcs.edge[arc]);
    routing.add(prefix);
    return true;
  }
}
