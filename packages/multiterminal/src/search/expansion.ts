import type { Instance, Network } from '@multiflow/graph';
import { shuffle } from '@multiflow/graph/internal';
import { minCut } from '@multiflow/maxflow';
import { type Adjacency, adjacencyOf, flagsOf, indicesWhere } from '../structure/adjacency.js';
import { BOTTOM, descends, type Labels, TOP } from '../structure/labels.js';

/** In the graph of a move, the nodes that have the new label already, and those that must keep their own. */
const SOURCE = 0;
const SINK = 1;

/**
 * Improves a labelling by α-expansion (Boykov, Veksler and Zabih): one min cut finds the best set of nodes to give
 * the label α. That is exact because "this arc is cut" obeys the triangle inequality. The labels must cut no
 * unlimited edge, and never will.
 */
export class Expansion {
  private readonly around: Adjacency;
  private readonly isTerminal: Uint8Array;
  /** A node's index in the graph of the current move; SINK for one that takes no part. */
  private readonly local: Int32Array;
  private readonly seenIn: Int32Array;
  private searches = 0;

  constructor(
    private readonly instance: Instance,
    readonly labels: Labels,
    private readonly random: () => number,
  ) {
    const { network, terminals } = instance;
    this.around = adjacencyOf(network, 'both');
    this.isTerminal = flagsOf(terminals, network.nodeCount);
    this.local = new Int32Array(network.nodeCount).fill(SINK);
    this.seenIn = new Int32Array(network.nodeCount);
  }

  /**
   * One move for each label; returns the cost saved. A terminal's move covers its territory and about `margin` nodes
   * beyond, so that a sweep costs k × margin + m and not k × m.
   */
  sweep(margin: number, shouldStop: () => boolean): number {
    const { network, terminals } = this.instance;
    const { labels, isTerminal } = this;
    let saved = 0;
    for (const terminal of shuffle([...terminals], this.random)) {
      if (shouldStop()) return saved;
      saved += this.move(terminal, this.borderland(terminal, margin));
    }
    for (const label of network.undirected ? [] : shuffle([TOP, BOTTOM], this.random)) {
      if (shouldStop()) return saved;
      saved += this.move(
        label,
        indicesWhere(network.nodeCount, (v) => labels[v] !== label && !isTerminal[v]),
      );
    }
    return saved;
  }

  /** The `margin` nodes nearest to a terminal's territory. */
  private borderland(terminal: number, margin: number): number[] {
    const { labels, seenIn, isTerminal } = this;
    const { first, next } = this.around;
    const search = ++this.searches;
    const territory = [terminal];
    const outside: number[] = [];
    for (let inner = 0, outer = 0; inner < territory.length || (outer < outside.length && outside.length < margin); ) {
      const u = inner < territory.length ? territory[inner++] : outside[outer++];
      for (let arc = first[u]; arc < first[u + 1]; arc++) {
        const v = next[arc];
        if (seenIn[v] === search || isTerminal[v]) continue;
        seenIn[v] = search;
        (labels[v] === terminal ? territory : outside).push(v);
      }
    }
    return outside;
  }

  /** Gives `label` to the best subset of the nodes, and returns the cost saved. Of equal subsets it takes the largest. */
  private move(label: number, nodes: readonly number[]): number {
    if (nodes.length === 0) return 0;
    const { labels, local } = this;
    nodes.forEach((node, i) => {
      local[node] = i + 2;
    });
    const graph = this.graphOfMove(label, nodes);
    let before = 0;
    for (let arc = 0; arc < graph.edgeCount; arc++) if (graph.tail[arc] === SOURCE) before += graph.capacity[arc];
    const { value, sourceSide } = minCut(graph, SOURCE, SINK, { cutSide: 'sink' });
    for (const node of nodes) local[node] = SINK;
    for (const index of sourceSide) if (index !== SOURCE) labels[nodes[index - 2]] = label;
    return before - value;
  }

  /** A graph in which a cut costs what the edges at the nodes would cost if its source side took the label. */
  private graphOfMove(label: number, nodes: readonly number[]): Network {
    const { labels, local } = this;
    const { first, edge } = this.around;
    const { network } = this.instance;
    const room = 2 * nodes.reduce((sum, v) => sum + first[v + 1] - first[v], 0);
    const [tail, head] = [new Int32Array(room), new Int32Array(room)];
    const capacity = new Float64Array(room);
    let edgeCount = 0;
    const add = (from: number, to: number, units: number): void => {
      if (from === SINK || to === SOURCE) return;
      tail[edgeCount] = from;
      head[edgeCount] = to;
      capacity[edgeCount++] = units;
    };
    const costs = network.undirected ? (a: number, b: number): boolean => a !== b : descends;
    for (const node of nodes) {
      for (let arc = first[node]; arc < first[node + 1]; arc++) {
        const e = edge[arc];
        const [u, v] = [network.tail[e], network.head[e]];
        if (u !== node && local[u] !== SINK) continue;
        const from = labels[u] === label ? SOURCE : local[u];
        const to = labels[v] === label ? SOURCE : local[v];
        const units = network.capacity[e];
        const ifOnlyTailMoves = costs(label, labels[v]);
        const ifOnlyHeadMoves = costs(labels[u], label);
        if (!costs(labels[u], labels[v])) {
          if (ifOnlyTailMoves) add(from, to, units);
          if (ifOnlyHeadMoves) add(to, from, units);
        } else if (ifOnlyHeadMoves) {
          add(SOURCE, from, units);
          if (ifOnlyTailMoves) add(from, to, units);
        } else add(SOURCE, to, units);
      }
    }
    const used = {
      tail: tail.subarray(0, edgeCount),
      head: head.subarray(0, edgeCount),
      capacity: capacity.subarray(0, edgeCount),
    };
    return { nodeCount: nodes.length + 2, edgeCount, ...used };
  }
}
