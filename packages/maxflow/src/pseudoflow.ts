/**
 * Hochbaum's pseudoflow method, highest label first, with FIFO buckets.
 *
 * The nodes form a forest in which only roots hold an excess or a deficit. Labels are lower bounds on the distance to
 * a deficit, and never fall from a root to its leaves. The highest root with excess looks in its tree for a spare arc
 * to a node one label lower, hangs the tree there, and pushes its excess to the new root, splitting the tree at each
 * arc that cannot take it all. Nodes that offer no such arc go up one label.
 */
import { NONE } from './problem.js';
import type { Residual } from './residual.js';
import type { Scratch } from './scratch.js';

export class Pseudoflow {
  private readonly nodeCount: number;
  private readonly first: Int32Array;
  private readonly head: Int32Array;
  private readonly mate: Int32Array;
  private readonly spare: Float64Array;
  private readonly excess: Float64Array;
  /** `nodeCount` for a node that can reach no deficit. */
  private readonly label: Int32Array;
  private readonly labelCount: Int32Array;
  /** No earlier arc of the node leads one label down. */
  private readonly currentArc: Int32Array;
  /** NONE at a root. */
  private readonly parent: Int32Array;
  private readonly parentArc: Int32Array;
  /** What the parent arc can still take. Pushes change only this; `spare` catches up when the arc leaves the forest. */
  private readonly parentSpare: Float64Array;
  private readonly firstChild: Int32Array;
  /** The next child of the same parent or, for a root with excess, the next root in its bucket. */
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  /** For each label, the queue of roots with excess. */
  private readonly bucketFirst: Int32Array;
  private readonly bucketLast: Int32Array;
  /** No bucket above this holds a root. */
  private highest = 0;

  constructor(graph: Residual, excess: Float64Array, scratch: Scratch) {
    const size = graph.nodeCount + 1;
    this.nodeCount = graph.nodeCount;
    this.first = graph.first;
    this.head = graph.head;
    this.mate = graph.mate;
    this.spare = graph.spare;
    this.excess = excess;
    this.label = scratch.ints(size);
    this.labelCount = scratch.ints(size);
    this.currentArc = scratch.ints(size);
    this.parent = scratch.ints(size).fill(NONE);
    this.parentArc = scratch.ints(size);
    this.parentSpare = scratch.doubles(size);
    this.firstChild = scratch.ints(size).fill(NONE);
    this.next = scratch.ints(size);
    this.previous = scratch.ints(size);
    this.bucketFirst = scratch.ints(size).fill(NONE);
    this.bucketLast = scratch.ints(size);
  }

  /**
   * Moves excess along spare arcs until none can reach a deficit (a negative `excess`). No deficit grows or moves.
   * The amounts must be whole, and the total excess at most 2^53.
   */
  run(): void {
    this.start();
    this.processRoots();
    this.finish();
  }

  private processRoots(): void {
    const { bucketFirst, labelCount, next } = this;
    while (this.highest >= 0) {
      const level = this.highest;
      const root = bucketFirst[level];
      if (root === NONE) {
        this.highest--;
        continue;
      }
      bucketFirst[level] = next[root];
      if (level > 0 && labelCount[level - 1] === 0) this.retire(root);
      else this.process(root, level);
    }
  }

  /** Each node starts as a tree of its own, with label 1 if it has excess and 0 otherwise. */
  private start(): void {
    const { nodeCount, excess, label, labelCount } = this;
    this.currentArc.set(this.first.subarray(0, nodeCount));
    for (let v = 0; v < nodeCount; v++) {
      label[v] = Number(excess[v] > 0);
      labelCount[label[v]]++;
      if (excess[v] > 0) this.enqueue(v);
    }
  }

  private finish(): void {
    for (let v = 0; v < this.nodeCount; v++) if (this.parent[v] !== NONE) this.detach(v, this.parent[v]);
  }

  private enqueue(root: number): void {
    const level = this.label[root];
    if (level === this.nodeCount) return;
    if (this.bucketFirst[level] === NONE) this.bucketFirst[level] = root;
    else this.next[this.bucketLast[level]] = root;
    this.bucketLast[level] = root;
    this.next[root] = NONE;
    if (level > this.highest) this.highest = level;
  }

  /** Walks the nodes of the root's label, depth first, until one has a spare arc to the label below. */
  private process(root: number, level: number): void {
    const { first, head, spare, label, labelCount, currentArc, parent, firstChild, next } = this;
    let v = root;
    for (;;) {
      const end = first[v + 1];
      for (let arc = level > 0 ? currentArc[v] : end; arc < end; arc++) {
        if (label[head[arc]] !== level - 1 || spare[arc] === 0) continue;
        currentArc[v] = arc;
        this.hang(v, arc);
        this.push(root);
        return;
      }
      currentArc[v] = end;
      let child = firstChild[v];
      for (;;) {
        while (child !== NONE && label[child] !== level) child = next[child];
        if (child !== NONE) break;
        label[v] = level + 1;
        labelCount[level]--;
        labelCount[level + 1]++;
        currentArc[v] = first[v];
        if (v === root) {
          this.enqueue(root);
          return;
        }
        child = next[v];
        v = parent[v];
      }
      v = child;
    }
  }

  private attach(child: number, to: number, arc: number): void {
    const sibling = this.firstChild[to];
    this.parent[child] = to;
    this.parentArc[child] = arc;
    this.parentSpare[child] = this.spare[arc];
    this.next[child] = sibling;
    this.previous[child] = NONE;
    if (sibling !== NONE) this.previous[sibling] = child;
    this.firstChild[to] = child;
  }

  private detach(child: number, from: number): void {
    const arc = this.parentArc[child];
    this.spare[this.mate[arc]] += this.spare[arc] - this.parentSpare[child];
    this.spare[arc] = this.parentSpare[child];
    const before = this.previous[child];
    const after = this.next[child];
    if (before === NONE) this.firstChild[from] = after;
    else this.next[before] = after;
    if (after !== NONE) this.previous[after] = before;
  }

  /** Makes `node` the root of its tree, and hangs it from the head of `arc`. */
  private hang(node: number, arc: number): void {
    const { parent, parentArc, mate } = this;
    let v = node;
    let to = this.head[arc];
    let link = arc;
    for (let old = parent[v]; old !== NONE; old = parent[v]) {
      const back = mate[parentArc[v]];
      this.detach(v, old);
      this.attach(v, to, link);
      to = v;
      v = old;
      link = back;
    }
    this.attach(v, to, link);
  }

  /** Sends the excess of a former root up to the new one. What an arc cannot take stays, in a new root. */
  private push(from: number): void {
    const { parent, parentSpare, excess } = this;
    let v = from;
    let amount = excess[v];
    excess[v] = 0;
    for (let up = parent[v]; up !== NONE; up = parent[v]) {
      const spare = parentSpare[v];
      if (spare >= amount) parentSpare[v] = spare - amount;
      else {
        excess[v] = amount - spare;
        amount = spare;
        parentSpare[v] = 0;
        this.detach(v, up);
        parent[v] = NONE;
        this.enqueue(v);
        if (amount === 0) return;
      }
      v = up;
    }
    const before = excess[v];
    excess[v] = before + amount;
    if (before <= 0 && excess[v] > 0) this.enqueue(v);
  }

  /** No node has the label below the root's, so its tree can reach no deficit. */
  private retire(root: number): void {
    const { label, labelCount, parent, firstChild, next } = this;
    let v = root;
    for (;;) {
      labelCount[label[v]]--;
      label[v] = this.nodeCount;
      if (firstChild[v] !== NONE) {
        v = firstChild[v];
        continue;
      }
      while (v !== root && next[v] === NONE) v = parent[v];
      if (v === root) return;
      v = next[v];
    }
  }
}
