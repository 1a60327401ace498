import type { Instance, Path } from '@multiflow/graph';
import type { Solution } from '../algorithm.js';
import { boundFromFractionalFlow } from '../bounds/fractional-flow.js';
import { boundFromLengths, UNIT_LENGTH } from '../bounds/lengths.js';
import { boundFromSets } from '../bounds/mader.js';
import type { Incumbent, LowerBound, UpperBound } from '../run/incumbent.js';
import { BOTTOM, labelsOfCut } from '../structure/labels.js';
import { type Part, pathInWhole } from '../structure/part.js';
import { cutValue, flowValue } from '../structure/totals.js';

/** A part of an instance with the best that is known of it. */
export interface SolvedPart {
  readonly part: Part;
  readonly best: Incumbent;
}

/** The parts' cuts with the edges that are cut outside them. */
export function joinCuts(parts: readonly SolvedPart[], outside: readonly number[]): number[] {
  return outside.concat(parts.flatMap(({ part, best }) => best.cut.map((edge) => part.edgeOf[edge])));
}

function joinLengths(
  whole: Instance,
  parts: readonly SolvedPart[],
  outside: readonly number[],
): UpperBound | undefined {
  const lengths = new Float64Array(whole.network.edgeCount);
  for (const edge of outside) lengths[edge] = UNIT_LENGTH;
  for (const { part, best } of parts) {
    const { proof } = best.checkableUpperBound;
    if (proof.kind !== 'lengths') for (const edge of best.cut) lengths[part.edgeOf[edge]] = UNIT_LENGTH;
    else for (const [i, edge] of proof.edges.entries()) lengths[part.edgeOf[edge]] = proof.lengths[i];
  }
  return boundFromLengths(whole, lengths);
}

function joinSets(whole: Instance, parts: readonly SolvedPart[], outside: readonly number[]): UpperBound {
  const labels = labelsOfCut(whole, joinCuts(parts, outside));
  for (const { part, best } of parts) {
    const { proof } = best.checkableUpperBound;
    if (proof.kind !== 'mader') continue;
    for (const node of part.nodeOf) labels[node] = BOTTOM;
    proof.sets.forEach((set, i) => {
      for (const node of set) labels[part.nodeOf[node]] = part.nodeOf[part.terminals[i]];
    });
  }
  return boundFromSets(whole, labels);
}

/**
 * Bounds on the whole's flow, when each path meets an `outside` edge or crosses a part between two of its terminals.
 * One can be re-checked; the other, the plain sum, is there if the solver's word makes it lower.
 */
export function joinUpperBounds(
  whole: Instance,
  parts: readonly SolvedPart[],
  outside: readonly number[],
  solver?: string,
): Solution[] {
  if (parts.every(({ best }) => best.upperBound.proof.kind === 'cut')) return [];
  const upperBound = (whole.network.undirected ? joinSets : joinLengths)(whole, parts, outside);
  const value = parts.reduce((sum, { best }) => sum + best.upperBound.value, cutValue(whole.network, outside));
  if (solver === undefined || value >= (upperBound?.value ?? Infinity)) return [{ upperBound }];
  return [{ upperBound }, { upperBound: { value, proof: { kind: 'solver', solver } } }];
}

function joinFractionalFlows(
  whole: Instance,
  parts: readonly SolvedPart[],
  outside: readonly Path[],
): LowerBound | undefined {
  const flows = parts.map(({ part, best }) => {
    const { proof } = best.checkableLowerBound;
    const { paths, denominator } = proof.kind === 'fractional-flow' ? proof : { paths: best.paths, denominator: 1 };
    return { paths: paths.map((path) => pathInWhole(part, path)), denominator };
  });
  let common = 1;
  for (const { denominator } of flows) for (const step = common; common % denominator !== 0; ) common += step;
  const paths = [{ paths: outside, denominator: 1 }, ...flows].flatMap(({ paths, denominator }) =>
    paths.map((path) => ({ ...path, units: path.units * (common / denominator) })),
  );
  return paths.every(({ units }) => Number.isSafeInteger(units))
    ? boundFromFractionalFlow(whole.network, paths, common)
    : undefined;
}

/** Bounds on the whole's cut, when the parts and the `outside` paths share no capacity. As `joinUpperBounds`. */
export function joinLowerBounds(
  whole: Instance,
  parts: readonly SolvedPart[],
  outside: readonly Path[],
  solver?: string,
): Solution[] {
  if (parts.every(({ best }) => best.lowerBound.proof.kind === 'flow')) return [];
  const lowerBound = joinFractionalFlows(whole, parts, outside);
  const value = parts.reduce((sum, { best }) => sum + best.lowerBound.value, flowValue(outside));
  if (solver === undefined || value <= (lowerBound?.value ?? 0)) return [{ lowerBound }];
  return [{ lowerBound }, { lowerBound: { value, proof: { kind: 'solver', solver } } }];
}

/** The parts' paths with those outside them. */
export function joinPaths(parts: readonly SolvedPart[], outside: readonly Path[]): Path[] {
  return outside.concat(parts.flatMap(({ part, best }) => best.paths.map((path) => pathInWhole(part, path))));
}
