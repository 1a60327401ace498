import type { Network } from '@multiflow/graph';
import { decomposeFlow, maxFlow } from '@multiflow/maxflow';
import type { Step } from '../result.js';
import { flagsOf } from '../structure/adjacency.js';

/** Every terminal sends, receives, or does both; only one that is not lonely may do both. */
export interface Split {
  senders: number[];
  receivers: number[];
}

export type SplitResult = Extract<Step, { kind: 'split' }>;

/** The split in which each lonely terminal sends or receives as `sends` says, and the others do both. */
export function splitBy(
  terminals: readonly number[],
  lonely: readonly number[],
  sends: (rank: number) => boolean,
): Split {
  const role = new Map(lonely.map((terminal, rank) => [terminal, sends(rank)]));
  return {
    senders: terminals.filter((terminal) => role.get(terminal) !== false),
    receivers: terminals.filter((terminal) => role.get(terminal) !== true),
  };
}

/**
 * One max flow from all senders to all receivers, with the min cut nearest the senders. A terminal that does both
 * is split as in Theorem 3: its incoming arcs go to a copy, so no terminal passes flow on.
 */
export function solveSplit(network: Network, { senders, receivers }: Split): SplitResult {
  if (senders.length === 0 || receivers.length === 0)
    return { kind: 'split', senders, receivers, value: 0, paths: [], cut: [] };
  const { nodeCount, edgeCount, tail, head, capacity, undirected } = network;
  const sends = flagsOf(senders, nodeCount);
  const copied = receivers.filter((terminal) => sends[terminal]);
  const copyOf = new Int32Array(nodeCount);
  copied.forEach((terminal, i) => {
    copyOf[terminal] = nodeCount + i;
  });
  const opened: Network = {
    nodeCount: nodeCount + copied.length,
    edgeCount,
    tail,
    head: copied.length === 0 ? head : head.map((v, e) => (v === tail[e] ? v : copyOf[v] || v)),
    capacity,
    undirected,
  };
  const sinks = receivers.map((terminal) => copyOf[terminal] || terminal);
  const { value, flows, cut } = maxFlow(opened, senders, sinks);
  const paths = decomposeFlow(opened, senders, sinks, flows);
  for (const { nodes } of paths) {
    const last = nodes.length - 1;
    if (nodes[last] >= nodeCount) nodes[last] = copied[nodes[last] - nodeCount];
  }
  return { kind: 'split', senders, receivers, value, paths, cut: cut.edges.filter((e) => capacity[e] > 0) };
}
