import type { Context } from '@multiflow/multiterminal';
import {
  FlowSearch,
  flagsOf,
  flowValue,
  type Incumbent,
  indicesWhere,
  type Path,
  Routing,
  spareCapacity,
} from '@multiflow/multiterminal/internal';
import type { Highs } from 'highs';
import { roundDown, SLACK } from './certificates.js';
import type { Relaxation } from './path-program.js';
import { LARGEST_WHOLE, Program } from './program.js';

/** How far around the fractional paths the integer programs reach, in paths that share a full edge. */
const RINGS = [1, 2, 4];
/** How many units each path within reach may give up. */
const GIVE = 2;
const NODE_LIMIT = 200;

/** The paths within `rings` steps of a fractional one, where a step is a shared edge with little to spare. */
function pathsNearFractions(paths: readonly Path[], spare: Float64Array, rings: number): Uint8Array {
  const near = flagsOf(
    indicesWhere(paths.length, (i) => Math.abs(paths[i].units - Math.round(paths[i].units)) > SLACK),
    paths.length,
  );
  for (let ring = 0; ring < rings; ring++) {
    const tight = flagsOf(
      paths.flatMap(({ edges }, i) => (near[i] ? edges.filter((edge) => spare[edge] < 2 * GIVE) : [])),
      spare.length,
    );
    paths.forEach(({ units, edges }, i) => {
      if (units > SLACK && edges.some((edge) => tight[edge])) near[i] = 1;
    });
  }
  return near;
}

/** Keeps the rounded-down flow but for a few units near the fractions, and packs the generated routes into the rest. */
function packRoutes(
  highs: Highs,
  best: Incumbent,
  context: Context,
  { paths, value }: Relaxation,
  rings: number,
): void {
  const { instance } = best;
  const near = pathsNearFractions(paths, spareCapacity(instance.network, paths), rings);
  const kept = roundDown(
    instance.network,
    paths.map((path, i) => (near[i] ? { ...path, units: Math.max(0, path.units - GIVE) } : path)),
  );
  const spare = spareCapacity(instance.network, kept);
  const routes = paths.filter(({ edges }) => edges.every((edge) => spare[edge] > 0));

  const program = new Program();
  const users = new Map<number, number[]>();
  const room = Math.ceil(value) - flowValue(kept);
  if (room > LARGEST_WHOLE) return;
  for (const { edges } of routes) {
    const variable = program.addVariable(-1, room, true);
    for (const edge of edges)
      if (spare[edge] < room) (users.get(edge) ?? users.set(edge, []).get(edge))?.push(variable);
  }
  for (const [edge, variables] of users) program.addRow(-Infinity, spare[edge], variables);
  program.solve(highs, context, {
    stage: 'whole units',
    options: { mip_max_nodes: NODE_LIMIT },
    isEnough: () => best.flowValue >= Math.floor(value + SLACK),
    onSolution(values: Float64Array): void {
      const packed = routes.map((route, i) => ({ ...route, units: Math.round(values[i]) }));
      context.offer({ paths: new Routing(instance, roundDown(instance.network, [...kept, ...packed])).snapshot() });
    },
  });
}

/** Whole units from a fractional flow: round down, search for exchanges, then small integer programs around the fractions. */
export function roundFlow(highs: Highs, best: Incumbent, context: Context, relaxation: Relaxation): void {
  const target = Math.floor(relaxation.value + SLACK);
  const isReached = (): boolean => best.flowValue >= target || context.isGoodEnough() || context.shouldStop();
  if (isReached()) return;
  context.report('whole units');
  new FlowSearch(best, context, roundDown(best.instance.network, relaxation.paths), target).descend(2);
  // A cut needs the flow only as a bound, and the fractional one serves as well.
  if (context.goal === 'cut') return;
  for (const rings of RINGS) if (!isReached()) packRoutes(highs, best, context, relaxation, rings);
}
