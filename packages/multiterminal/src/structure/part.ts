import type { Instance, Path } from '@multiflow/graph';

/** Some edges of an instance as an instance of their own, numbered from 0. */
export interface Part extends Instance {
  /** The whole's index of each node and edge. */
  readonly nodeOf: number[];
  readonly edgeOf: readonly number[];
}

/** Cuts parts out of one instance, each in time linear in its own size. */
export class PartCutter {
  /** A node's index in the part being built; -1 between calls. Two more nodes are there to stand for others. */
  private readonly local: Int32Array;
  private readonly isTerminal: Uint8Array;

  constructor(private readonly whole: Instance) {
    const { nodeCount } = whole.network;
    this.local = new Int32Array(nodeCount + 2).fill(-1);
    this.isTerminal = new Uint8Array(nodeCount + 2).fill(1, nodeCount);
    for (const terminal of whole.terminals) this.isTerminal[terminal] = 1;
  }

  /**
   * The part with these edges and the terminals that they touch. `standIn` contracts nodes: it may replace a node by
   * another, or by one of the two extra terminals `nodeCount` and `nodeCount + 1`.
   */
  cut(
    edges: readonly number[],
    capacity: Float64Array = this.whole.network.capacity,
    standIn?: (node: number) => number,
  ): Part {
    const { network } = this.whole;
    const { local } = this;
    const nodeOf: number[] = [];
    const place = (end: number): number => {
      const node = standIn ? standIn(end) : end;
      if (local[node] < 0) local[node] = nodeOf.push(node) - 1;
      return local[node];
    };
    const edgeCount = edges.length;
    const [tail, head] = [new Int32Array(edgeCount), new Int32Array(edgeCount)];
    const units = new Float64Array(edgeCount);
    edges.forEach((edge, e) => {
      tail[e] = place(network.tail[edge]);
      head[e] = place(network.head[edge]);
      units[e] = capacity[edge];
    });
    const terminals = nodeOf.filter((node) => this.isTerminal[node]).map((node) => local[node]);
    for (const node of nodeOf) local[node] = -1;
    const undirected = network.undirected && new Uint8Array(edgeCount).fill(1);
    return {
      network: { nodeCount: nodeOf.length, edgeCount, tail, head, capacity: units, undirected },
      terminals,
      nodeOf,
      edgeOf: edges,
    };
  }
}

/** A path of a part in the indices of the whole. */
export function pathInWhole({ nodeOf, edgeOf }: Part, { units, nodes, edges }: Path): Path {
  return { units, nodes: nodes.map((node) => nodeOf[node]), edges: edges.map((edge) => edgeOf[edge]) };
}

/** Turns paths of the whole that lie within a part into paths of the part. */
export function pathsInPart({ nodeOf, edgeOf }: Part, paths: readonly Path[]): Path[] {
  const [node, edge] = [nodeOf, edgeOf].map((indices) => new Map(indices.map((index, i) => [index, i])));
  return paths.map(({ units, nodes, edges }) => ({
    units,
    nodes: nodes.map((v) => node.get(v) as number),
    edges: edges.map((e) => edge.get(e) as number),
  }));
}
