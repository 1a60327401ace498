import {
  findLonely,
  flagsOf,
  type Instance,
  type Split,
  spernerSplits,
  splitBy,
} from '@multiflow/multiterminal/internal';

/** The flow from a split's senders to its receivers. */
export interface Commodity extends Split {
  readonly sends: Uint8Array;
  readonly receives: Uint8Array;
  /** Whether it may go from u to v: it leaves no terminal but a sender, and enters none but a receiver. */
  mayUse(u: number, v: number): boolean;
}

/**
 * About log k commodities that between them serve every pair of terminals: `sperner`'s rounds, or one for each bit of
 * a terminal's number where direction does not matter.
 */
export function commoditiesOf(instance: Instance): Commodity[] {
  const { network, terminals } = instance;
  const bits = Array.from({ length: Math.ceil(Math.log2(terminals.length)) }, (_, bit) => bit);
  const splits = network.undirected
    ? bits.map((bit) => splitBy(terminals, terminals, (rank) => ((rank >> bit) & 1) === 0))
    : spernerSplits(terminals, findLonely(instance));
  const isTerminal = flagsOf(terminals, network.nodeCount);
  return splits.map((split) => {
    const sends = flagsOf(split.senders, network.nodeCount);
    const receives = flagsOf(split.receivers, network.nodeCount);
    return {
      ...split,
      sends,
      receives,
      mayUse: (u, v) => u !== v && sends[u] === isTerminal[u] && receives[v] === isTerminal[v],
    };
  });
}
