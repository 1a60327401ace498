import type { Network } from '@multiflow/graph';
import { adjacencyOf } from './adjacency.js';

export interface Pieces {
  /** The edges at each connected set of inner nodes. */
  readonly pieces: number[][];
  /** The edges with no inner end. */
  readonly between: number[];
}

/** Groups the edges that can carry something by the inner nodes that connect them, whatever their direction. */
export function findPieces(network: Network, isInner: (node: number) => boolean): Pieces {
  const { nodeCount, edgeCount, tail, head, capacity } = network;
  const { first, next } = adjacencyOf(network, 'both');
  const pieceOf = new Int32Array(nodeCount).fill(-1);
  const pieces: number[][] = [];
  for (let start = 0; start < nodeCount; start++) {
    if (pieceOf[start] >= 0 || first[start] === first[start + 1] || !isInner(start)) continue;
    pieceOf[start] = pieces.push([]) - 1;
    const queue = [start];
    for (const u of queue) {
      for (let arc = first[u]; arc < first[u + 1]; arc++) {
        if (pieceOf[next[arc]] >= 0 || !isInner(next[arc])) continue;
        pieceOf[next[arc]] = pieceOf[start];
        queue.push(next[arc]);
      }
    }
  }
  const between: number[] = [];
  for (let e = 0; e < edgeCount; e++) {
    if (capacity[e] > 0 && tail[e] !== head[e])
      (pieces[Math.max(pieceOf[tail[e]], pieceOf[head[e]])] ?? between).push(e);
  }
  return { pieces, between };
}
