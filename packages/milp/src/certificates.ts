import type { Solution } from '@multiflow/multiterminal';
import {
  boundFromFractionalFlow,
  boundFromLengths,
  type Instance,
  type Network,
  type Path,
  terminalDistance,
  UNIT_LENGTH,
} from '@multiflow/multiterminal/internal';

/** Every number up to 16 divides the last; a vertex of the linear program usually needs only the first. */
const DENOMINATORS = [2, 12, 720720];
/** What HiGHS's rounding errors may take off a value that is really whole. */
export const SLACK = 1e-6;

/** Dual values as whole lengths with an exact bound: snapped to the usual fractions, or else rounded finely. */
export function proveUpperBound(instance: Instance, duals: Float64Array): Solution['upperBound'] {
  let best: Solution['upperBound'];
  for (const steps of [720720, UNIT_LENGTH]) {
    const lengths = duals.map((dual) => Math.round(dual * steps) * (UNIT_LENGTH / steps));
    const distance = terminalDistance(instance, lengths);
    if (distance < UNIT_LENGTH / 2) continue;
    // Lengths of several pieces are put together, so each piece's terminals must be a whole unit apart.
    const stretch = (length: number): number => Math.ceil((length * UNIT_LENGTH) / distance);
    const bound = boundFromLengths(instance, distance >= UNIT_LENGTH ? lengths : lengths.map(stretch));
    if (bound && bound.value < (best?.value ?? Infinity)) best = bound;
  }
  return best;
}

/** Fractional paths in whole multiples of 1/denominator, cut down until they fit exactly. */
export function roundDown(network: Network, paths: readonly Path[], denominator = 1): Path[] {
  const spare = network.capacity.map((units) => units * denominator);
  const rounded: Path[] = [];
  for (const { units: share, nodes, edges } of paths) {
    let units = Math.floor(share * denominator + Math.min(0.5, denominator * (SLACK + 1e-12 * share)));
    if (units === 0) continue;
    for (const edge of edges) units = Math.min(units, spare[edge]);
    for (const edge of edges) spare[edge] -= units;
    if (units > 0) rounded.push({ units, nodes, edges });
  }
  return rounded;
}

/** The best bound on the cut that the fractional paths prove exactly, with the least denominator that reaches it. */
export function proveLowerBound(network: Network, paths: readonly Path[], value: number): Solution['lowerBound'] {
  let best: Solution['lowerBound'];
  for (const denominator of DENOMINATORS) {
    if (value * denominator > Number.MAX_SAFE_INTEGER / 2) break;
    const bound = boundFromFractionalFlow(network, roundDown(network, paths, denominator), denominator);
    if (bound.value > (best?.value ?? 0)) best = bound;
  }
  return best;
}
