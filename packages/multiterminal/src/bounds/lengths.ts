import type { Instance } from '@multiflow/graph';
import type { Solution } from '../algorithm.js';
import { indicesWhere } from '../structure/adjacency.js';
import { NearestOrigins } from './nearest-origins.js';

/** The least distance between two different terminals. */
export function terminalDistance(instance: Instance, lengths: Float64Array): number {
  const { distance } = new NearestOrigins(instance, lengths);
  return instance.terminals.reduce((least, t) => Math.min(least, distance[2 * t + 1]), Number.MAX_SAFE_INTEGER);
}

/**
 * Each unit of a flow travels at least the least distance between two terminals, and an edge offers capacity × length
 * of travel, so their quotient bounds the flow. The lengths are whole, and the arithmetic is exact.
 */
export function boundFromLengths(instance: Instance, lengths: Float64Array): Solution['upperBound'] {
  const { capacity, edgeCount } = instance.network;
  const distance = terminalDistance(instance, lengths);
  const edges = indicesWhere(edgeCount, (e) => lengths[e] > 0 && capacity[e] > 0);
  if (distance === 0 || edges.some((e) => capacity[e] === Infinity)) return undefined;
  const volume = edges.reduce((sum, e) => sum + BigInt(capacity[e]) * BigInt(lengths[e]), 0n);
  return {
    value: Number(volume / BigInt(distance)),
    proof: { kind: 'lengths', edges, lengths: edges.map((e) => lengths[e]) },
  };
}

/**
 * The length of a cut edge wherever lengths from several parts are put together. Every number up to 16 divides it,
 * so the usual fractions of a linear program are exact.
 */
export const UNIT_LENGTH = 720720 * 2 ** 20;
