import { directedGadget, type Gadget, nodeCapacityGadget } from '@multiflow/gadgets';
import { type Instance, MultiflowError, type Network, nodeKey } from '@multiflow/graph';
import { describeEdge, describePath, quote } from '@multiflow/graph/internal';
import type { Algorithm, Facts } from '../algorithm.js';
import { buildAdjacency } from '../structure/adjacency.js';
import { BOTTOM, reachLabels } from '../structure/labels.js';
import { findLonely } from '../structure/lonely.js';
import { findRoute, type Route } from '../structure/route.js';
import { isUndirected } from '../structure/totals.js';

/** An input in the form that an algorithm takes. */
export interface Prepared {
  readonly instance: Instance;
  readonly lonely: number[];
  readonly facts: Facts;
  /** The way back to the input, when a gadget was needed. */
  readonly gadget?: Gadget;
}

/** A route between two terminals that is unlimited throughout. */
function findUnlimitedRoute({ network, terminals }: Instance): Route | undefined {
  const { tail, head, capacity, nodeCapacity } = network;
  if (!capacity.includes(Infinity)) return undefined;
  const isFree = (node: number): boolean => !nodeCapacity || nodeCapacity[node] === Infinity;
  const arcs = buildAdjacency(network, 'out', (e) => capacity[e] === Infinity && isFree(tail[e]) && isFree(head[e]));
  const labels = reachLabels({ network, terminals }, arcs);
  const isTerminal = (node: number): boolean => labels[node] === node;
  // The first step that would raise a terminal's label ends such a route.
  for (let u = 0; u < network.nodeCount; u++) {
    for (let arc = arcs.first[u]; arc < arcs.first[u + 1]; arc++) {
      const end = arcs.next[arc];
      if (!isTerminal(end) || labels[u] === BOTTOM || labels[u] === end) continue;
      return findRoute(
        { network, terminals },
        arcs,
        terminals.filter((terminal) => terminal !== end),
        end,
      );
    }
  }
  return undefined;
}

/**
 * A network whose finite capacities add up exactly. A capacity above the sum of all smaller ones is a stand-in for
 * "unlimited", and is made so, provided that the smaller ones still separate the terminals.
 */
function withExactTotal({ network, terminals }: Instance): Network {
  const all = [network.capacity, network.nodeCapacity ?? new Float64Array()];
  const sum = (values: Float64Array): number =>
    values.reduce((total, units) => (units < Infinity ? total + units : total), 0);
  if (sum(all[0]) + sum(all[1]) <= Number.MAX_SAFE_INTEGER) return network;
  const ascending = Float64Array.from([...all[0], ...all[1]].filter(Number.isFinite)).sort();
  let [total, standIn] = [0, 0];
  for (const units of ascending) {
    if (total > Number.MAX_SAFE_INTEGER) break;
    if (units > total) standIn = units;
    total += units;
  }
  const lift = (units: number): number => (units >= standIn ? Infinity : units);
  const lifted = { ...network, capacity: network.capacity.map(lift), nodeCapacity: network.nodeCapacity?.map(lift) };
  if (!findUnlimitedRoute({ network: lifted, terminals })) return lifted;
  const largest = ascending[ascending.length - 1];
  const edge = network.capacity.indexOf(largest);
  const owner = edge < 0 ? `node ${quote(nodeKey(network, all[1].indexOf(largest)))}` : describeEdge(network, edge);
  throw new MultiflowError(
    'CAPACITY_OVERFLOW',
    `the capacities add up to more than 2^53, which cannot be held exactly; the largest is ${largest}, of ${owner}`,
  );
}

/** Refuses an instance whose optimum is infinite or cannot be held exactly. */
export function checkFinite(instance: Instance): Instance {
  const route = findUnlimitedRoute(instance);
  if (!route) return { network: withExactTotal(instance), terminals: instance.terminals };
  const path = describePath(instance.network, route.nodes);
  throw new MultiflowError('UNBOUNDED', `the flow is unbounded: the path ${path} is unlimited throughout`);
}

/** Node capacities become arcs, and undirected edges their gadget, unless the algorithm takes them as they are. */
export function prepare(
  input: Instance,
  inputLonely: number[],
  algorithm: Pick<Algorithm, 'takesUndirected'>,
): Prepared {
  const { network, terminals } = input;
  const undirected = isUndirected(network) && !network.nodeCapacity;
  let gadget: Gadget | undefined;
  if (network.nodeCapacity) gadget = nodeCapacityGadget(network, terminals);
  else if (network.undirected && !(undirected && algorithm.takesUndirected))
    gadget = directedGadget(network, terminals);
  const instance = gadget ? { network: gadget.network, terminals: gadget.terminals } : input;
  const lonely = gadget ? findLonely(instance) : inputLonely;
  return {
    instance,
    lonely,
    gadget,
    facts: { terminalCount: terminals.length, lonelyCount: lonely.length, undirected },
  };
}
