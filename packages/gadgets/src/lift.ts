import { type Instance, MultiflowError, type Path } from '@multiflow/graph';
import { type Naming, quote } from '@multiflow/graph/internal';
import type { Derivation } from './derivation.js';

/** Paths and a cut in a gadget's network, by index. */
export interface GadgetSolution {
  paths?: readonly Path[];
  cut?: Iterable<number>;
  /** The nodes cut, where the gadget's network still has node capacities. */
  cutNodes?: Iterable<number>;
}

/** Paths and a cut in the input, by key for a graphology graph and by index for a `Network`. */
export interface LiftedSolution<Key = number> {
  paths: Path<Key>[];
  cut: Key[];
  cutNodes: Key[];
}

/** A new instance, with the way back from its solutions to the input's. */
export interface Gadget<Key = number> extends Instance, Derivation {
  /** The paths come back simple and with no terminal inside; the cut comes back with each edge and node once. */
  lift(solution: GadgetSolution): LiftedSolution<Key>;
}

function originOf(origin: Int32Array, index: number, what: 'node' | 'edge'): number {
  if (typeof index === 'number' && origin[index] !== undefined) return origin[index];
  const code = what === 'node' ? 'UNKNOWN_NODE' : 'UNKNOWN_EDGE';
  throw new MultiflowError(
    code,
    `the gadget has no ${what} ${quote(index)}; its indices are 0 to ${origin.length - 1}`,
  );
}

/** Each path in the indices of the input, less its cycles and the nodes that stand for nothing. Linear time. */
export function projectPaths(
  { nodeOrigin, edgeOrigin }: Derivation,
  nodeCount: number,
  paths: readonly Path[],
): Path[] {
  /** Where a node stands in the path being built. An entry is stale unless the path agrees. */
  const position = new Int32Array(paths.length > 0 ? nodeCount : 0);
  return paths.map((path) => {
    const nodes: number[] = [];
    const edges: number[] = [];
    let edge = -1;
    for (let i = 0; i < path.nodes.length; i++) {
      const arrivedBy = i > 0 ? originOf(edgeOrigin, path.edges[i - 1], 'edge') : -1;
      if (arrivedBy >= 0) edge = arrivedBy;
      const node = originOf(nodeOrigin, path.nodes[i], 'node');
      if (node < 0) continue;
      const earlier = position[node];
      if (earlier >= nodes.length || nodes[earlier] !== node) {
        if (nodes.length > 0) edges.push(edge);
        position[node] = nodes.push(node) - 1;
      } else if (earlier < edges.length) {
        nodes.length = earlier + 1;
        edges.length = earlier;
      }
    }
    return { units: path.units, nodes, edges };
  });
}

/** The input's edges and nodes that a cut stands for. An added arc between two copies of a node cuts that node. */
export function liftCut<Key>(
  input: Naming<Key>,
  { network, nodeOrigin, edgeOrigin }: Derivation,
  { cut = [], cutNodes = [] }: GadgetSolution,
): Omit<LiftedSolution<Key>, 'paths'> {
  const edges: number[] = [];
  const nodes = Array.from(cutNodes, (node) => originOf(nodeOrigin, node, 'node'));
  for (const arc of cut) {
    const edge = originOf(edgeOrigin, arc, 'edge');
    const node = nodeOrigin[network.tail[arc]];
    if (edge >= 0) edges.push(edge);
    else if (node === nodeOrigin[network.head[arc]]) nodes.push(node);
  }
  const distinct = (indices: number[]): number[] =>
    Array.from(Int32Array.from(indices).sort()).filter((index, i, all) => index >= 0 && index !== all[i - 1]);
  return { cut: distinct(edges).map(input.edge), cutNodes: distinct(nodes).map(input.node) };
}

/**
 * The gadget for a derivation in which the terminals keep their indices. A lifted path ends at the first receiver
 * that it meets, and starts at the last terminal before that.
 */
export function terminalGadget<Key>(
  input: Naming<Key>,
  derivation: Derivation,
  terminals: number[],
  receivers: number[] = terminals,
): Gadget<Key> {
  const isTerminal = new Set(terminals);
  const isReceiver = new Set(receivers);
  const trim = ({ units, nodes, edges }: Path): Path => {
    let start = 0;
    let end = 1;
    for (; end < edges.length && !isReceiver.has(nodes[end]); end++) if (isTerminal.has(nodes[end])) start = end;
    if (start === 0 && end >= edges.length) return { units, nodes, edges };
    return { units, nodes: nodes.slice(start, end + 1), edges: edges.slice(start, end) };
  };
  return {
    ...derivation,
    terminals,
    lift: (solution: GadgetSolution): LiftedSolution<Key> => ({
      paths: projectPaths(derivation, input.network.nodeCount, solution.paths ?? [])
        .filter((path) => path.edges.length > 0)
        .map((path) => input.path(trim(path))),
      ...liftCut(input, derivation, solution),
    }),
  };
}
