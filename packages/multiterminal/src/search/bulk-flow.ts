import { type Split, solveSplit } from '../paper/split.js';
import { flagsOf } from '../structure/adjacency.js';
import type { Routing } from './routing.js';

/** Releases the paths that the split serves, and routes as many as fit beside the others. The value never falls. */
export function rerouteSplit(routing: Routing, split: Split): void {
  const { network } = routing.instance;
  const sends = flagsOf(split.senders, network.nodeCount);
  const receives = flagsOf(split.receivers, network.nodeCount);
  for (const path of routing.paths) {
    const [from, to] = [path.nodes[0], path.nodes[path.edges.length]];
    if ((sends[from] && receives[to]) || (network.undirected && sends[to] && receives[from])) routing.release(path);
  }
  routing.compact();
  for (const path of solveSplit({ ...network, capacity: routing.spare }, split).paths) routing.add(path);
}
