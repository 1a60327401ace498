import type { EdgeList } from '../draft/edge-list.js';
import type { Rows } from '../text/rows.js';

/**
 * The hot loop of the DIMACS reader: takes lines of the form `a TAIL HEAD CAPACITY`, in plain digits and spaces,
 * for as long as they come and there is room. It stops before any other line, which the general reader then judges.
 */
export function readPlainArcs(rows: Rows, edges: EdgeList, nodeCount: number): void {
  const { bytes } = rows;
  const { tail, head, capacity } = edges;
  let edge = edges.count;
  let position = rows.position;
  while (edge < tail.length && bytes[position] === 97 && bytes[position + 1] === 32) {
    let at = position + 2;
    let byte = bytes[at];
    let from = 0;
    let to = 0;
    let units = 0;
    while (byte === 32) byte = bytes[++at];
    for (; byte >= 48 && byte <= 57; byte = bytes[++at]) from = from * 10 + byte - 48;
    while (byte === 32) byte = bytes[++at];
    for (; byte >= 48 && byte <= 57; byte = bytes[++at]) to = to * 10 + byte - 48;
    while (byte === 32) byte = bytes[++at];
    const unitsStart = at;
    for (; byte >= 48 && byte <= 57; byte = bytes[++at]) units = units * 10 + byte - 48;
    if (at === unitsStart || at - unitsStart > 15) break;
    while (byte === 32) byte = bytes[++at];
    if (byte === 13) byte = bytes[++at];
    if (byte !== 10 || from < 1 || from > nodeCount || to < 1 || to > nodeCount) break;
    tail[edge] = from - 1;
    head[edge] = to - 1;
    capacity[edge++] = units;
    position = at + 1;
  }
  rows.position = position;
  rows.nextLine += edge - edges.count;
  edges.count = edge;
}
