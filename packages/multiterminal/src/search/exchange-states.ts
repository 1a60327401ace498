import { type Adjacency, adjacencyOf, flagsOf } from '../structure/adjacency.js';
import { BOTTOM, descends, type Labels, TOP } from '../structure/labels.js';
import type { Routing } from './routing.js';
import { Visits } from './visits.js';

const NONE = -1;

/**
 * Where a unit could be got to, by a chain of exchanges.
 *
 * A state (v, o) says that a prefix from terminal o can be left dangling at node v. From there the prefix goes on
 * along spare capacity; or it takes over the rest of a path through v that does not end at o, and that path's own
 * prefix dangles instead, from v or any earlier node. A prefix that reaches another terminal is one unit more.
 * Two origins at a node can do all that three could, so node v has only the states 2v and 2v + 1.
 * Backwards, the same search runs on the reversed network and moves suffixes.
 */
export class ExchangeStates {
  /** Of each state; NONE if it was not reached. */
  readonly origin: Int32Array;
  /** The state before it in its chain, which was reached earlier; NONE at a terminal. */
  readonly parent: Int32Array;
  /** The edge by which it is reached, or ~run for the takeover of that run. */
  readonly via: Int32Array;
  /** The arcs in the direction of the last search, and against it. */
  arcs: Adjacency;
  private arcsIn: Adjacency;
  backwards = false;
  private readonly visits: Visits;
  private readonly isTerminal: Uint8Array;
  /** The states in the order reached, and each one's place in that order. */
  private readonly queue: Int32Array;
  private readonly rank: Int32Array;
  reached = 0;
  /** The terminal at which each state's chain starts. */
  private readonly root: Int32Array;
  /** How many of its node's arcs and visits a state has tried for another parent. */
  private readonly tried: Int32Array;
  /** 1 once a state has run out of parents. */
  private readonly lost: Uint8Array;
  /** Only edges and paths with this many units to give take part. */
  private least = 1;

  constructor(
    private readonly routing: Routing,
    private readonly random: () => number,
  ) {
    const { network, terminals } = routing.instance;
    this.arcs = adjacencyOf(network, 'out');
    this.arcsIn = adjacencyOf(network, 'in');
    this.visits = new Visits(routing);
    this.isTerminal = flagsOf(terminals, network.nodeCount);
    const states = (): Int32Array => new Int32Array(2 * network.nodeCount);
    this.origin = states();
    this.parent = states();
    this.via = states();
    this.queue = states();
    this.rank = states();
    this.root = states();
    this.tried = states();
    this.lost = new Uint8Array(2 * network.nodeCount);
  }

  /**
   * A search from all terminals. Returns where chains end: pairs of a state and an arc into a terminal.
   * Breadth first finds short chains. But two odd components that each fill both states of their nodes cannot enter
   * each other; `deep` goes depth first, in random order, so that one floods the other before it forms.
   */
  explore(least: number, backwards: boolean, deep: boolean): number[] {
    const { origin, queue, isTerminal, visits, root } = this;
    const { network } = this.routing.instance;
    this.backwards = backwards;
    this.arcs = adjacencyOf(network, backwards ? 'in' : 'out');
    this.arcsIn = adjacencyOf(network, backwards ? 'out' : 'in');
    const { first, next, edge } = this.arcs;
    const { paths, spare, instance } = this.routing;
    this.least = least;
    visits.rebuild(least, backwards);
    // A terminal's search stops at one end for each of its arcs: more would share a bottleneck, and crowd others out.
    const endsWanted = new Int32Array(network.nodeCount);
    for (const terminal of instance.terminals)
      endsWanted[terminal] = deep ? 1 : 2 + first[terminal + 1] - first[terminal];
    /** For each run, the last position from which its prefix already dangles. */
    const dangling = new Int32Array(2 * paths.length);
    const ends: number[] = [];
    origin.fill(NONE);
    this.tried.fill(0);
    this.lost.fill(0);
    this.reached = 0;
    // In the order of the nodes, each level of the search sweeps through memory rather than jumping about in it.
    const roots = Int32Array.from(instance.terminals).sort();
    for (const terminal of this.random() < 0.5 ? roots : roots.reverse()) this.reach(terminal, terminal, NONE, NONE);
    const stack: number[] = [];
    for (let at = 0; at < this.reached || stack.length > 0; ) {
      for (const floor = stack.length; deep && at < this.reached; at++) {
        const place = floor + Math.floor(this.random() * (stack.length - floor + 1));
        stack.push(stack[place] ?? NONE);
        stack[place] = queue[at];
      }
      const state = deep ? (stack.pop() as number) : queue[at++];
      if (endsWanted[root[state]] <= 0) continue;
      const u = state >> 1;
      const from = origin[state];
      for (let arc = first[u]; arc < first[u + 1]; arc++) {
        if (spare[edge[arc]] < least) continue;
        if (network.undirected && spare[edge[arc]] < 2 * least && this.hasUsed(state, edge[arc])) continue;
        if (!isTerminal[next[arc]]) this.reach(next[arc], from, state, edge[arc]);
        else if (next[arc] !== from) {
          ends.push(state, arc);
          endsWanted[root[state]]--;
        }
      }
      for (let visit = visits.first[u]; visit < visits.first[u + 1]; visit++) {
        const run = visits.run[visit];
        const position = visits.position[visit];
        if (position <= dangling[run] || visits.end[run] === from) continue;
        const { nodes } = paths[run >> 1];
        for (let i = position; i > dangling[run]; i--)
          this.reach(nodes[run & 1 ? nodes.length - 1 - i : i], visits.start[run], state, ~run);
        dangling[run] = position;
      }
    }
    return ends;
  }

  /**
   * After a search with no ends: the runs that pass a full arc which stopped the search, and that a chain can take
   * over beyond it. Returns pairs of the chain's last state and the run.
   */
  wastefulRuns(): number[] {
    const { origin, rank, visits } = this;
    const { paths, instance } = this.routing;
    const labels = this.reachedBy(BOTTOM, TOP);
    const found: number[] = [];
    const step = instance.network.undirected ? 1 : 2;
    for (let run = step === 2 && this.backwards ? 1 : 0; run < 2 * paths.length; run += step) {
      const { nodes, units } = paths[run >> 1];
      if (units < this.least) continue;
      const last = nodes.length - 1;
      const at = (position: number): number => nodes[run & 1 ? last - position : position];
      let i = 1;
      while (i < last && !descends(labels[at(i - 1)], labels[at(i)])) i++;
      let earliest = NONE;
      for (; i < last; i++) {
        for (let state = 2 * at(i); state <= 2 * at(i) + 1; state++) {
          if (origin[state] === NONE || origin[state] === visits.end[run]) continue;
          if (earliest === NONE || rank[state] < rank[earliest]) earliest = state;
        }
      }
      if (earliest !== NONE) found.push(earliest, run);
    }
    return found;
  }

  /** The cut that the last search ran into. If no chain ended, none of its edges has `least` units to spare. */
  labels(): Labels {
    return this.backwards ? this.reachedBy(TOP, BOTTOM) : this.reachedBy(BOTTOM, TOP);
  }

  /** The units that an edge or a run, written as in `via`, has to give. */
  available(via: number): number {
    return via >= 0 ? this.routing.spare[via] : this.routing.paths[~via >> 1].units;
  }

  /**
   * The states from `end` back to a terminal, by links that still have units to give; empty if there are none.
   * A spent link is replaced by another from an earlier state, so that one search serves many chains, as in Dinic's method.
   */
  chainTo(end: number): number[] {
    const { parent, lost } = this;
    const chain = lost[end] ? [] : [end];
    while (chain.length > 0) {
      const state = chain[chain.length - 1];
      if (parent[state] === NONE) break;
      if (!lost[parent[state]] && this.available(this.via[state]) >= this.least) chain.push(parent[state]);
      else if (!this.relink(state)) chain.pop();
    }
    return chain;
  }

  /** Gives a state its next possible parent, or marks it lost. */
  relink(state: number): boolean {
    const { origin, visits, tried } = this;
    const { first, next, edge } = this.arcsIn;
    const { paths, spare } = this.routing;
    const v = state >> 1;
    const arcCount = first[v + 1] - first[v];
    while (tried[state] < arcCount) {
      const arc = first[v] + tried[state]++;
      const before = origin[2 * next[arc]] === origin[state] ? 2 * next[arc] : 2 * next[arc] + 1;
      if (origin[before] === origin[state] && spare[edge[arc]] >= this.least && this.link(state, before, edge[arc]))
        return true;
    }
    while (tried[state] < arcCount + visits.first[v + 1] - visits.first[v]) {
      const visit = visits.first[v] + tried[state]++ - arcCount;
      const run = visits.run[visit];
      if (visits.start[run] !== origin[state] || this.available(~run) < this.least) continue;
      const { nodes } = paths[run >> 1];
      for (let i = visits.position[visit]; i < nodes.length - 1; i++) {
        const u = nodes[run & 1 ? nodes.length - 1 - i : i];
        for (let before = 2 * u; before <= 2 * u + 1; before++) {
          if (origin[before] !== NONE && origin[before] !== visits.end[run] && this.link(state, before, ~run))
            return true;
        }
      }
    }
    this.lost[state] = 1;
    return false;
  }

  /**
   * Whether the chain to a state came to its node by this undirected edge before. It has then gone round an odd
   * component and changed its origin there, but a single spare unit cannot also carry it back.
   */
  private hasUsed(state: number, edge: number): boolean {
    const earlier = state - 1;
    if ((state & 1) === 0 || this.via[earlier] !== edge) return false;
    let at = state;
    while (at !== NONE && this.rank[at] > this.rank[earlier]) at = this.parent[at];
    return at === earlier;
  }

  private reachedBy(nobody: number, several: number): Labels {
    const { origin } = this;
    const labels = new Int32Array(origin.length / 2);
    for (let v = 0; v < labels.length; v++) {
      labels[v] = origin[2 * v] === NONE ? nobody : origin[2 * v + 1] === NONE ? origin[2 * v] : several;
    }
    return labels;
  }

  private link(state: number, before: number, via: number): boolean {
    if (this.lost[before] || this.rank[before] >= this.rank[state]) return false;
    this.parent[state] = before;
    this.via[state] = via;
    return true;
  }

  private reach(node: number, from: number, parent: number, via: number): void {
    const { origin } = this;
    const state = origin[2 * node] === NONE ? 2 * node : 2 * node + 1;
    if (origin[state] !== NONE || origin[2 * node] === from) return;
    origin[state] = from;
    this.parent[state] = parent;
    this.via[state] = via;
    this.root[state] = parent === NONE ? node : this.root[parent];
    this.rank[state] = this.reached;
    this.queue[this.reached++] = state;
  }
}
