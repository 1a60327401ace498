import type { Context } from '@multiflow/multiterminal';
import {
  adjacencyOf,
  flagsOf,
  Incumbent,
  indicesWhere,
  PartCutter,
  type Path,
  pathInWhole,
  pathsInPart,
  prune,
  spareCapacity,
} from '@multiflow/multiterminal/internal';
import type { Highs } from 'highs';
import { relax } from './relax.js';

/** The nodes in a window, pass by pass. */
const WINDOW_SIZES = [600, 2400, 9600];

/** Where the flow falls short of the cut: at the cut edges with spare capacity, and on the paths that cross it twice. */
function gapNodes({ instance, paths, cut }: Incumbent): number[] {
  const { edgeCount, tail } = instance.network;
  const isInCut = flagsOf(cut, edgeCount);
  const shortfall = spareCapacity(instance.network, paths).map((spare, e) => (isInCut[e] ? spare : 0));
  for (const { units, edges } of paths) {
    const crossed = edges.filter((e) => isInCut[e]);
    if (crossed.length > 1) for (const e of crossed) shortfall[e] += units;
  }
  return indicesWhere(edgeCount, (e) => shortfall[e] > 0)
    .sort((a, b) => shortfall[b] - shortfall[a])
    .map((e) => tail[e]);
}

/** The nodes nearest to the centre, nearest first. */
function windowAround({ instance }: Incumbent, centre: number, size: number): Set<number> {
  const { first, next } = adjacencyOf(instance.network, 'both');
  const nodes = new Set([centre]);
  for (const u of nodes) for (let arc = first[u]; arc < first[u + 1] && nodes.size < size; arc++) nodes.add(next[arc]);
  return nodes;
}

/** Frees the paths that touch the window, and routes the most that fit in it and along their old edges. */
function rerouteWindow(highs: Highs, best: Incumbent, context: Context, window: Set<number>): Path[] | undefined {
  const { instance, paths } = best;
  const { nodeCount, edgeCount, tail, head } = instance.network;
  const inside = flagsOf(window, nodeCount);
  const [freed, kept]: Path[][] = [[], []];
  for (const path of paths) (path.nodes.some((node) => inside[node]) ? freed : kept).push(path);
  const wasUsed = flagsOf(
    freed.flatMap(({ edges }) => edges),
    edgeCount,
  );
  const spare = spareCapacity(instance.network, kept);
  const edges = indicesWhere(edgeCount, (e) => spare[e] > 0 && (wasUsed[e] || (inside[tail[e]] && inside[head[e]])));
  const part = new PartCutter(instance).cut(edges, spare);
  if (part.terminals.length < 2) return undefined;

  const local = new Incumbent(prune(part));
  const isInCut = flagsOf(best.cut, edgeCount);
  local.offer({ paths: pathsInPart(part, freed), cut: indicesWhere(edges.length, (e) => isInCut[edges[e]]) });
  const before = local.flowValue;
  relax(
    highs,
    local,
    {
      ...context,
      goal: 'flow',
      offer: (solution) => local.offer(solution),
      isGoodEnough: () => local.isOptimal('flow'),
      report: () => context.report('linear programs around the gap'),
    },
    'flow only',
  );
  return local.flowValue > before ? kept.concat(local.paths.map((path) => pathInWhole(part, path))) : undefined;
}

/**
 * For an instance too large for one linear program: solves it in windows around the gap, the rest of the flow held
 * fixed. That raises the flow, and with it the bound on the cut.
 */
export function relaxInWindows(highs: Highs, best: Incumbent, context: Context): void {
  for (const size of WINDOW_SIZES) {
    const covered = new Uint8Array(best.instance.network.nodeCount);
    for (const centre of gapNodes(best)) {
      if (context.shouldStop() || context.isGoodEnough()) return;
      if (covered[centre]) continue;
      const window = windowAround(best, centre, size);
      for (const node of [...window].slice(0, size / 4)) covered[node] = 1;
      const paths = rerouteWindow(highs, best, context, window);
      if (paths) context.offer({ paths });
    }
  }
}
