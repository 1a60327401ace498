import type { Instance } from '@multiflow/graph';
import { adjacencyOf } from './adjacency.js';
import { usefulEdgeTest } from './labels.js';

/**
 * Lemma 1 for any k: gives capacity 0 to each edge that lies on no walk between two different terminals.
 * Both optima stay, and so do all indices. Linear time.
 */
export function prune(instance: Instance): Instance {
  const { network, terminals } = instance;
  const useful = usefulEdgeTest(instance, adjacencyOf(network, 'out'), adjacencyOf(network, 'in'));
  return { network: { ...network, capacity: network.capacity.map((units, e) => (useful(e) ? units : 0)) }, terminals };
}
