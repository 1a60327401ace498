/** What input means, whatever its format: missing capacities, scale, direction and terminals. */
import { findNode, type Instance, MultiflowError, type Network, nodeKey } from '@multiflow/graph';
import { checkSize, describeEdge, quote, readCapacity } from '@multiflow/graph/internal';
import { listNames } from '../faults.js';
import type { InputFormat, ReadOptions } from '../options.js';
import type { Draft, NodeReference } from './draft.js';
import { multiplyDecimals } from './scale.js';

/** An instance as a file gives it. Nodes are indices, each listed once; a list is empty if the file names none. */
export interface FileInstance extends Instance {
  readonly sources: readonly number[];
  readonly sinks: readonly number[];
  readonly format: InputFormat;
}

function fillCapacities(network: Network, draft: Draft, options: ReadOptions): void {
  const { capacity, edgeCount } = network;
  const { missingCount, firstMissingLine } = draft.edges;
  const { defaultCapacity, onNotice } = options;
  const fallback = defaultCapacity === undefined ? undefined : readCapacity(defaultCapacity, '--default-capacity');
  if (options.unitCapacity || edgeCount === 0) {
    capacity.fill(1);
  } else if (missingCount === edgeCount) {
    capacity.fill(fallback ?? 1);
    const hint = draft.numericNames?.length ? `; --capacity could name ${listNames(draft.numericNames)}` : '';
    if (fallback === undefined || hint) onNotice?.(`no edge has a capacity, so each has ${fallback ?? 1}${hint}`);
  } else {
    if (draft.capacityOrigin) onNotice?.(`capacities are ${draft.capacityOrigin}`);
    if (missingCount === 0) return;
    if (fallback === undefined) {
      const edge = describeEdge(network, capacity.findIndex(Number.isNaN));
      const others = missingCount > 1 ? ` (${missingCount} of ${edgeCount} edges have none)` : '';
      const message = `${edge} has no capacity${others}; give it one, or set --default-capacity`;
      throw new MultiflowError('MISSING_CAPACITY', message, firstMissingLine);
    }
    for (let edge = 0; edge < edgeCount; edge++) if (Number.isNaN(capacity[edge])) capacity[edge] = fallback;
  }
}

function scaleAll(values: Float64Array, scale: number, describe: (index: number) => string): void {
  for (let i = 0; i < values.length; i++) {
    if (values[i] === Infinity) continue;
    const scaled = multiplyDecimals(values[i], scale);
    if (scaled > Number.MAX_SAFE_INTEGER) {
      const fault = `--scale ${scale} takes it past 2^53, where it cannot be held exactly`;
      throw new MultiflowError('CAPACITY_OVERFLOW', `${describe(i)} has capacity ${values[i]}, and ${fault}`);
    }
    values[i] = scaled;
  }
}

function toDuplex(network: Network): Network {
  const edgeCount = 2 * network.edgeCount;
  checkSize(edgeCount, 'edges');
  const tail = new Int32Array(edgeCount);
  const head = new Int32Array(edgeCount);
  const capacity = new Float64Array(edgeCount);
  for (let edge = 0; edge < network.edgeCount; edge++) {
    tail[2 * edge] = head[2 * edge + 1] = network.tail[edge];
    head[2 * edge] = tail[2 * edge + 1] = network.head[edge];
    capacity[2 * edge] = capacity[2 * edge + 1] = network.capacity[edge];
  }
  return { ...network, edgeCount, tail, head, capacity, undirected: undefined };
}

/** As `findNode`, but an accent matches whether it is one character with its letter or two. */
function findName(network: Network, { nodes }: Draft, name: string, role: string): number {
  const spellings = [name, name.normalize('NFC'), name.normalize('NFD')];
  for (const spelling of spellings) {
    const node = typeof nodes === 'number' ? -1 : nodes.find(spelling);
    if (node >= 0) return node;
  }
  const label = /\P{ASCII}/u.test(name) ? spellings.find((text) => network.nodeLabels?.includes(text)) : name;
  return findNode(network, label ?? name, role);
}

export function finish(draft: Draft, format: InputFormat, options: ReadOptions): FileInstance {
  const { nodes, edges, nodeCapacity, nodeLabels, x, y } = draft;
  if (options.nodeCapacity !== undefined && !nodeCapacity) {
    throw new MultiflowError('MISSING_CAPACITY', `no node has the attribute ${quote(options.nodeCapacity)}`);
  }
  edges.setLength(edges.count);
  const network: Network = {
    ...(typeof nodes === 'number'
      ? { nodeCount: nodes, firstNodeNumber: 1 }
      : { nodeCount: nodes.names.length, nodeKeys: nodes.names }),
    edgeCount: edges.count,
    tail: edges.tail,
    head: edges.head,
    capacity: edges.capacity,
    undirected: options.undirected && edges.count > 0 ? new Uint8Array(edges.count).fill(1) : edges.undirected,
    nodeCapacity: nodeCapacity?.some(Number.isFinite) ? nodeCapacity : undefined,
    nodeLabels,
    x,
    y,
  };
  fillCapacities(network, draft, options);
  if (options.scale !== undefined) {
    scaleAll(network.capacity, options.scale, (edge) => describeEdge(network, edge));
    if (nodeCapacity) scaleAll(nodeCapacity, options.scale, (node) => `node ${quote(nodeKey(network, node))}`);
  }
  const find = (role: string, references: readonly NodeReference[] = []): number[] => [
    ...new Set(references.map((node) => (typeof node === 'number' ? node : findName(network, draft, node, role)))),
  ];
  const sources = find('source', draft.sources);
  const sinks = find('sink', draft.sinks);
  const named = options.terminals?.map(String) ?? (draft.terminals?.length ? draft.terminals : [...sources, ...sinks]);
  const terminals = find('terminal', named);
  return { network: Object.freeze(options.duplex ? toDuplex(network) : network), terminals, sources, sinks, format };
}
