/**
 * Repairs a maximum flow after a change, by the two search trees of Boykov and Kolmogorov, kept from one solve to the
 * next as Kohli and Torr do.
 *
 * Flow that an edge can no longer carry is not traced back: it stays as an excess at one end and a deficit at the
 * other. The source forest grows from the sources and the excesses along spare arcs, and the sink forest grows
 * backwards from the sinks and the deficits. Where they touch, flow is pushed from root to root. When neither can
 * grow, they are the two extreme minimum cuts. A change disturbs only the branches that hang on it.
 */
import type { Network } from '@multiflow/graph';
import { INNER, NONE, SINK, SOURCE } from './problem.js';
import { buildPairs, type Residual } from './residual.js';
import { ARC_LIMIT } from './whole.js';

/** In no forest. The forests are called SOURCE and SINK. */
const FREE = 0;
/** What stands in for the parent arc of a root, and of a node that has lost its parent. */
const ROOT = -2;
const ORPHAN = -3;

export class SearchTrees {
  private readonly network: Network;
  private readonly role: Uint8Array;
  private readonly graph: Residual;
  /** For each edge, its arc from head to tail, or NONE for a loop; and for each arc, its edge. */
  private readonly backArc: Int32Array;
  private readonly edgeOf: Int32Array;
  /** The capacity of each edge in units, and that of its back arc as things stand. */
  private readonly capacity: Float64Array;
  private readonly backCapacity: Float64Array;
  /** Flow in less flow out. It is kept for the inner nodes only. */
  readonly excess: Float64Array;
  /** FREE, SOURCE or SINK. */
  readonly forest: Uint8Array;
  /** The arc from a node to its parent, ROOT or ORPHAN. */
  private readonly parentArc: Int32Array;
  /** `depth` was the node's distance from its root at time `checked`. */
  private readonly depth: Int32Array;
  private readonly checked: Float64Array;
  private time = 0;
  /** The queue of nodes that may have a spare arc out of their forest. The last points to itself; others hold NONE. */
  private readonly nextActive: Int32Array;
  private firstActive = NONE;
  private lastActive = NONE;
  private readonly orphans: number[] = [];
  /** Arcs that gained capacity since the last repair. */
  private readonly opened: number[] = [];
  /** The flow into the sinks, less the deficits. After a repair it is the value of the maximum flow. */
  value: number;
  /** A bound on every amount held: while it is below 2^53, all sums are exact. */
  private volume: number;
  /** Steps left before the repair gives up. */
  private budget = 0;

  /** Starts from a maximum flow. `capacity` and `role` become this object's own. */
  constructor(network: Network, capacity: Float64Array, role: Uint8Array, flows: Float64Array, value: number) {
    const { nodeCount, edgeCount } = network;
    const graph = buildPairs(network);
    this.network = network;
    this.role = role;
    this.graph = graph;
    this.backArc = graph.backArc;
    this.edgeOf = new Int32Array(graph.head.length);
    this.capacity = capacity;
    this.backCapacity = new Float64Array(edgeCount);
    this.excess = new Float64Array(nodeCount);
    this.forest = role.slice();
    this.parentArc = new Int32Array(nodeCount).fill(ROOT);
    this.depth = new Int32Array(nodeCount);
    this.checked = new Float64Array(nodeCount);
    this.nextActive = new Int32Array(nodeCount).fill(NONE);
    this.value = value;
    this.volume = value;
    for (let e = 0; e < edgeCount; e++) {
      const back = this.backArc[e];
      if (back === NONE) continue;
      this.edgeOf[back] = e;
      this.edgeOf[graph.mate[back]] = e;
      this.load(e, flows[e]);
    }
    for (let v = 0; v < nodeCount; v++) if (role[v] !== INNER) this.activate(v);
    this.repair(Infinity);
  }

  flow(edge: number): number {
    return this.backArc[edge] === NONE ? 0 : this.graph.spare[this.backArc[edge]] - this.backCapacity[edge];
  }

  /** Sets an edge's arcs to as much of `flow` as they can carry, and returns that. None enters a source or leaves a sink. */
  private load(edge: number, flow: number): number {
    const { tail, head, undirected } = this.network;
    const { mate, spare } = this.graph;
    const from = this.role[tail[edge]];
    const to = this.role[head[edge]];
    const capacity = Math.min(this.capacity[edge], ARC_LIMIT);
    const forth = from === SINK || to === SOURCE ? 0 : capacity;
    const back = !undirected?.[edge] || to === SINK || from === SOURCE ? 0 : capacity;
    const kept = Math.max(-back, Math.min(forth, flow));
    this.backCapacity[edge] = back;
    spare[this.backArc[edge]] = back + kept;
    spare[mate[this.backArc[edge]]] = forth - kept;
    return kept;
  }

  setCapacity(edge: number, units: number): void {
    this.capacity[edge] = units;
    if (this.backArc[edge] !== NONE) this.reload(edge);
  }

  private reload(edge: number): void {
    const { head, mate } = this.graph;
    const back = this.backArc[edge];
    const flow = this.flow(edge);
    const dropped = flow - this.load(edge, flow);
    this.volume += Math.abs(dropped);
    this.addExcess(head[back], dropped);
    this.addExcess(head[mate[back]], -dropped);
    this.checkParentArc(back);
    this.checkParentArc(mate[back]);
    this.opened.push(back, mate[back]);
  }

  /** Takes time in proportion to the node's degree. */
  setRole(node: number, role: number): void {
    const { first } = this.graph;
    const { excess } = this;
    if (this.role[node] === role) return;
    let balance = 0;
    for (let arc = first[node]; arc < first[node + 1]; arc++) {
      const edge = this.edgeOf[arc];
      balance += arc === this.backArc[edge] ? this.flow(edge) : -this.flow(edge);
      this.volume += Math.abs(this.flow(edge));
    }
    if (this.role[node] === SINK) this.value -= balance;
    else if (this.role[node] === INNER) this.value -= Math.min(excess[node], 0);
    this.role[node] = role;
    excess[node] = 0;
    if (role !== INNER) this.plant(node, role);
    else if (balance === 0) this.orphan(node);
    this.addExcess(node, balance);
    for (let arc = first[node]; arc < first[node + 1]; arc++) this.reload(this.edgeOf[arc]);
  }

  /** Keeps `value` in step, and the rule that an inner node is a root exactly when it is out of balance. */
  private addExcess(node: number, amount: number): void {
    const { excess } = this;
    if (this.role[node] === SINK) this.value += amount;
    if (this.role[node] !== INNER || amount === 0) return;
    this.value += Math.min(excess[node] + amount, 0) - Math.min(excess[node], 0);
    excess[node] += amount;
    if (excess[node] === 0) this.orphan(node);
    else this.plant(node, excess[node] > 0 ? SOURCE : SINK);
  }

  /** Makes a node a root of this forest. */
  private plant(node: number, forest: number): void {
    if (this.forest[node] !== forest) {
      if (this.forest[node] !== FREE) this.release(node);
      this.forest[node] = forest;
      this.activate(node);
    }
    this.parentArc[node] = ROOT;
    this.depth[node] = 0;
  }

  /** What an arc from child to parent can take in the direction that flow runs in this forest. */
  private spareUp(arc: number, forest: number): number {
    return this.graph.spare[forest === SOURCE ? this.graph.mate[arc] : arc];
  }

  private checkParentArc(arc: number): void {
    const child = this.graph.head[this.graph.mate[arc]];
    if (this.parentArc[child] === arc && this.spareUp(arc, this.forest[child]) === 0) this.orphan(child);
  }

  private orphan(node: number): void {
    this.parentArc[node] = ORPHAN;
    this.orphans.push(node);
  }

  private activate(node: number): void {
    if (this.nextActive[node] !== NONE) return;
    if (this.firstActive === NONE) this.firstActive = node;
    else this.nextActive[this.lastActive] = node;
    this.nextActive[node] = node;
    this.lastActive = node;
  }

  /** Makes the flow maximal again. Returns false, and is of no more use, after `budget` steps or if amounts grow too large. */
  repair(budget: number): boolean {
    const { first, head, mate } = this.graph;
    const { forest, nextActive } = this;
    this.budget = budget;
    this.adoptOrphans();
    // These are followed one by one because waking their ends would scan every arc of a source or a sink.
    for (const arc of this.opened) this.follow(head[mate[arc]], arc);
    this.opened.length = 0;
    while (this.firstActive !== NONE && this.budget > 0) {
      const v = this.firstActive;
      this.firstActive = nextActive[v] === v ? NONE : nextActive[v];
      nextActive[v] = NONE;
      this.budget -= first[v + 1] - first[v];
      for (let arc = first[v]; arc < first[v + 1]; arc++) if (forest[head[arc]] !== forest[v]) this.follow(v, arc);
    }
    return this.budget > 0 && this.volume + Math.abs(this.value) < ARC_LIMIT;
  }

  /** Grows v's forest over one of its arcs, or pushes flow over it for as long as it joins the two forests. */
  private follow(v: number, arc: number): void {
    const { forest } = this;
    const w = this.graph.head[arc];
    const back = this.graph.mate[arc];
    while (forest[v] !== FREE && forest[w] !== forest[v] && this.spareUp(back, forest[v]) > 0 && this.budget > 0) {
      if (forest[w] === FREE) {
        forest[w] = forest[v];
        this.parentArc[w] = back;
        this.depth[w] = this.depth[v] + 1;
        this.checked[w] = this.checked[v];
        this.activate(w);
      } else {
        this.augment(forest[v] === SOURCE ? arc : back);
        this.adoptOrphans();
      }
    }
  }

  /** Pushes all that fits from a root of the source forest, over `bridge`, to a root of the sink forest. */
  private augment(bridge: number): void {
    const { head, mate, spare } = this.graph;
    const from = head[mate[bridge]];
    const to = head[bridge];
    const amount = Math.min(spare[bridge], this.bottleneck(from, SOURCE), this.bottleneck(to, SINK));
    spare[bridge] -= amount;
    spare[mate[bridge]] += amount;
    this.addExcess(this.pushAlongBranch(from, SOURCE, amount), -amount);
    this.addExcess(this.pushAlongBranch(to, SINK, amount), amount);
    if (this.value >= ARC_LIMIT) this.budget = 0;
  }

  private bottleneck(node: number, forest: number): number {
    let least = Infinity;
    let v = node;
    for (let arc = this.parentArc[v]; arc !== ROOT; arc = this.parentArc[v]) {
      least = Math.min(least, this.spareUp(arc, forest));
      v = this.graph.head[arc];
    }
    return this.role[v] === INNER ? Math.min(least, Math.abs(this.excess[v])) : least;
  }

  /** Returns the root. */
  private pushAlongBranch(node: number, forest: number, amount: number): number {
    const { head, mate, spare } = this.graph;
    let v = node;
    for (let arc = this.parentArc[v]; arc !== ROOT; arc = this.parentArc[v]) {
      const used = forest === SOURCE ? mate[arc] : arc;
      spare[used] -= amount;
      spare[mate[used]] += amount;
      if (spare[used] === 0) this.orphan(v);
      v = head[arc];
      this.budget -= 2;
    }
    return v;
  }

  /** Gives each orphan the parent nearest a root, or sets it free. */
  private adoptOrphans(): void {
    const { first, head } = this.graph;
    const { forest, orphans, parentArc } = this;
    this.time++;
    for (let i = 0; i < orphans.length && this.budget > 0; i++) {
      const v = orphans[i];
      if (parentArc[v] !== ORPHAN || forest[v] === FREE) continue;
      let least = Infinity;
      let best = NONE;
      for (let arc = first[v]; arc < first[v + 1] && least > 0; arc++) {
        this.budget--;
        if (forest[head[arc]] !== forest[v] || this.spareUp(arc, forest[v]) === 0) continue;
        const depth = this.findDepth(head[arc]);
        if (depth >= least) continue;
        least = depth;
        best = arc;
      }
      if (best === NONE) this.release(v);
      else {
        parentArc[v] = best;
        this.depth[v] = least + 1;
        this.checked[v] = this.time;
      }
    }
    orphans.length = 0;
  }

  /** The distance from a node to its root, or Infinity if an orphan is on the way. */
  private findDepth(node: number): number {
    const { head } = this.graph;
    const { parentArc, depth, checked, time } = this;
    let steps = 0;
    let v = node;
    for (; checked[v] !== time && parentArc[v] >= 0; v = head[parentArc[v]]) steps++;
    this.budget -= steps;
    if (parentArc[v] === ORPHAN) return Infinity;
    const total = steps + depth[v];
    for (let w = node, left = total; w !== v; w = head[parentArc[w]]) {
      checked[w] = time;
      depth[w] = left--;
    }
    return total;
  }

  /** Takes a node out of its forest. Its children become orphans, and the neighbours that could regain it wake up. */
  private release(node: number): void {
    const { first, head, mate } = this.graph;
    const forest = this.forest[node];
    this.forest[node] = FREE;
    this.budget -= first[node + 1] - first[node];
    for (let arc = first[node]; arc < first[node + 1]; arc++) {
      const w = head[arc];
      if (this.forest[w] !== forest) continue;
      if (this.spareUp(arc, forest) > 0) this.activate(w);
      if (this.parentArc[w] === mate[arc]) this.orphan(w);
    }
  }
}
