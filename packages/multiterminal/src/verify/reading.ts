import { type Network, nodeKey } from '@multiflow/graph';
import { edgeWithKey, nodeWithKey, quote } from '@multiflow/graph/internal';

/** A fault in a result. It never leaves the verifier. */
export class Rejection extends Error {}

export function demand(condition: unknown, message: () => string): asserts condition {
  if (!condition) throw new Rejection(message());
}

export function readObject(value: unknown, what: string): Record<string, unknown> {
  demand(typeof value === 'object' && value !== null, () => `${what} is missing, or not an object`);
  return value as Record<string, unknown>;
}

export function readList(value: unknown, what: string): unknown[] {
  demand(Array.isArray(value), () => `${what} is missing, or not a list`);
  return value;
}

export function readWhole(value: unknown, what: string): number {
  demand(Number.isSafeInteger(value) && (value as number) >= 0, () => `${what} is ${quote(value)}, not a whole number`);
  return value as number;
}

/** The instance that a result is checked against. Text names a node or an edge by key, a number by index. */
export class Subject {
  readonly isTerminal: Uint8Array;

  constructor(
    readonly network: Network,
    readonly terminals: readonly number[],
  ) {
    this.isTerminal = new Uint8Array(network.nodeCount);
    for (const terminal of terminals) this.isTerminal[terminal] = 1;
  }

  nodes(list: unknown, what: string): number[] {
    return this.indices(list, what, 'node', this.network.nodeCount, nodeWithKey);
  }

  edges(list: unknown, what: string): number[] {
    return this.indices(list, what, 'edge', this.network.edgeCount, edgeWithKey);
  }

  nodeName(node: number): string {
    return quote(nodeKey(this.network, node));
  }

  edgeName(edge: number): string {
    return `edge ${quote(this.network.edgeKeys?.[edge] ?? edge)}`;
  }

  nodeCapacity(node: number): number {
    return this.network.nodeCapacity?.[node] ?? Infinity;
  }

  /** Calls `visit` with each edge by which a node can be left, and the node it leads to. */
  neighbours(): (node: number, visit: (edge: number, next: number) => void) => void {
    const { nodeCount, edgeCount, tail, head, undirected } = this.network;
    // Linked lists of edge ends: 2e leaves the tail of edge e, 2e + 1 its head.
    const latest = new Int32Array(nodeCount).fill(-1);
    const earlier = new Int32Array(2 * edgeCount);
    const link = (node: number, end: number): void => {
      earlier[end] = latest[node];
      latest[node] = end;
    };
    for (let e = 0; e < edgeCount; e++) {
      link(tail[e], 2 * e);
      if (undirected?.[e]) link(head[e], 2 * e + 1);
    }
    return (node, visit) => {
      for (let end = latest[node]; end >= 0; end = earlier[end]) visit(end >> 1, (end & 1 ? tail : head)[end >> 1]);
    };
  }

  private indices(list: unknown, what: string, kind: string, count: number, withKey: typeof nodeWithKey): number[] {
    return Array.from(readList(list, what), (name) => {
      const index = typeof name === 'string' ? withKey(this.network, name) : name;
      if (typeof index === 'number' && Number.isInteger(index) && index >= 0 && index < count) return index;
      throw new Rejection(`${what} names the unknown ${kind} ${quote(name)}`);
    });
  }
}
