import type { Instance } from '@multiflow/graph';

/** Each simple path as the list of what it uses: edge e as e, and node v as edgeCount + v. */
function listPaths({ network, terminals }: Instance): number[][] {
  const { edgeCount, tail, head, undirected } = network;
  const paths: number[][] = [];
  const extend = (node: number, used: number[]): void => {
    for (let e = 0; e < edgeCount; e++) {
      const next = tail[e] === node ? head[e] : undirected?.[e] && head[e] === node ? tail[e] : undefined;
      if (next === undefined || used.includes(edgeCount + next)) continue;
      if (terminals.includes(next)) paths.push([...used, e, edgeCount + next]);
      else extend(next, [...used, e, edgeCount + next]);
    }
  };
  for (const terminal of terminals) extend(terminal, [edgeCount + terminal]);
  return paths.sort((a, b) => a.length - b.length);
}

function cheapestCut(paths: number[][], capacity: number[], limit: number): number {
  if (paths.length === 0) return 0;
  let least = limit;
  for (const item of paths[0]) {
    if (capacity[item] >= least) continue;
    const rest = paths.filter((path) => !path.includes(item));
    least = Math.min(least, capacity[item] + cheapestCut(rest, capacity, least - capacity[item]));
  }
  return least;
}

/** Whether `units` more fit, on these paths and within `spare`. */
function fits(units: number, paths: number[][], spare: number[], failed: Set<string>): boolean {
  if (units === 0) return true;
  const open = paths.filter((path) => path.every((item) => spare[item] > 0));
  const key = `${units} ${paths.length} ${spare}`;
  if (failed.has(key) || cheapestCut(open, spare, units) < units) return false;
  const found = paths.some(
    (path, i) =>
      open.includes(path) &&
      fits(
        units - 1,
        paths.slice(i),
        spare.map((left, item) => (path.includes(item) ? left - 1 : left)),
        failed,
      ),
  );
  if (!found) failed.add(key);
  return found;
}

/** Both optima by exhaustive search, straight from the definitions. For about a dozen edges with small capacities. */
export function bruteForce(instance: Instance): { flow: number; cut: number } {
  const { nodeCount, capacity, nodeCapacity } = instance.network;
  const capacities = [...capacity, ...(nodeCapacity ?? new Array<number>(nodeCount).fill(Infinity))];
  const paths = listPaths(instance);
  const cut = cheapestCut(paths, capacities, Infinity);
  let flow = cut;
  while (flow < Infinity && !fits(flow, paths, capacities, new Set())) flow--;
  return { flow, cut };
}
