// The verifier. This folder imports nothing from the solvers, so that no fault can hide in both.
import type { GraphInput, GraphOptions, NodeName } from '@multiflow/graph';
import { openInput, quote, roundDownCapacities } from '@multiflow/graph/internal';
import { checkCut } from './cut.js';
import { lengthsBound } from './lengths.js';
import { maderBound } from './mader.js';
import { checkPaths } from './paths.js';
import { demand, Rejection, readObject, readWhole, Subject } from './reading.js';

/** What `verify` found of one half of a result. */
export interface Verdict {
  /** Whether the result is valid and this half's value equals its bound. */
  optimal: boolean;
  /** `trusted` when the bound rests on a solver's word alone, and could not be re-checked. */
  bound: 'checked' | 'trusted';
}

export interface Verification {
  valid: boolean;
  errors: string[];
  flow: Verdict;
  cut: Verdict;
}

type Fields = Record<string, unknown>;

function divisorOfCapacities({ network }: Subject): bigint {
  const euclid = (a: bigint, b: bigint): bigint => (b === 0n ? a : euclid(b, a % b));
  let divisor = 0n;
  for (const values of [network.capacity, network.nodeCapacity ?? []]) {
    for (const value of values) if (value < Infinity && divisor !== 1n) divisor = euclid(BigInt(value), divisor);
  }
  return divisor || 1n;
}

/** The upper bound that the proof supports, or nothing for a solver's word. */
function provenUpperBound(subject: Subject, proof: Fields, listed: number[], cut: bigint): bigint | undefined {
  if (proof.kind === 'cut') return cut;
  if (proof.kind === 'lengths') return lengthsBound(subject, proof);
  if (proof.kind === 'mader') return maderBound(subject, proof.sets, listed);
  demand(proof.kind === 'solver', () => `flow.proof is of the unknown kind ${quote(proof.kind)}`);
  return undefined;
}

function provenLowerBound(subject: Subject, proof: Fields, flow: bigint): bigint | undefined {
  if (proof.kind === 'flow') return flow;
  if (proof.kind === 'solver') return undefined;
  demand(proof.kind === 'fractional-flow', () => `cut.proof is of the unknown kind ${quote(proof.kind)}`);
  const denominator = readWhole(proof.denominator, 'cut.proof.denominator');
  demand(denominator > 0, () => 'cut.proof.denominator is 0');
  const units = checkPaths(subject, proof.paths, 'cut.proof.paths', denominator);
  const divisor = divisorOfCapacities(subject);
  const step = divisor * BigInt(denominator);
  return ((units + step - 1n) / step) * divisor;
}

function checkHeader(subject: Subject, result: Fields): number[] {
  demand(
    result.version === 1,
    () => `the result has version ${quote(result.version)}, but this release reads version 1`,
  );
  const listed = subject.nodes(result.terminals, 'terminals');
  const same = new Set(listed).size === subject.terminals.length && listed.length === subject.terminals.length;
  demand(
    same && listed.every((node) => subject.isTerminal[node]),
    () => "the result's terminals are not those of the instance",
  );
  return listed;
}

function checkResult(subject: Subject, value: unknown): Verification {
  const errors: string[] = [];
  const attempt = <Value>(check: () => Value): Value | undefined => {
    try {
      return check();
    } catch (error) {
      if (!(error instanceof Rejection)) throw error;
      errors.push(error.message);
      return undefined;
    }
  };
  const verdicts = attempt(() => {
    const result = readObject(value, 'the result');
    const listed = checkHeader(subject, result);
    const [flow, cut] = [readObject(result.flow, 'flow'), readObject(result.cut, 'cut')];
    const [units, cost] = [readWhole(flow.value, 'flow.value'), readWhole(cut.value, 'cut.value')].map(BigInt);
    attempt(() => {
      const sum = checkPaths(subject, flow.paths, 'flow.paths');
      demand(sum === units, () => `flow.value is ${units}, but the paths carry ${sum}`);
    });
    attempt(() => {
      const sum = checkCut(subject, cut.edges, cut.nodes);
      demand(sum === cost, () => `cut.value is ${cost}, but the cut costs ${sum}`);
    });
    if (errors.length > 0) return undefined;

    const upper = BigInt(readWhole(flow.upperBound, 'flow.upperBound'));
    const lower = BigInt(readWhole(cut.lowerBound, 'cut.lowerBound'));
    demand(upper >= units, () => `flow.upperBound is ${upper}, below the flow ${units}`);
    demand(lower <= cost, () => `cut.lowerBound is ${lower}, above the cut ${cost}`);
    const most = provenUpperBound(subject, readObject(flow.proof ?? { kind: 'cut' }, 'flow.proof'), listed, cost);
    const least = provenLowerBound(subject, readObject(cut.proof ?? { kind: 'flow' }, 'cut.proof'), units);
    demand(upper >= (most ?? upper), () => `flow.upperBound is ${upper}, but the result proves only ${most}`);
    demand(lower <= (least ?? lower), () => `cut.lowerBound is ${lower}, but the result proves only ${least}`);
    const verdict = (optimal: boolean, proven?: bigint): Verdict => ({
      optimal,
      bound: proven === undefined ? 'trusted' : 'checked',
    });
    return { flow: verdict(upper === units, most), cut: verdict(lower === cost, least) };
  });
  const rejected: Verdict = { optimal: false, bound: 'checked' };
  return { valid: errors.length === 0, errors, flow: verdicts?.flow ?? rejected, cut: verdicts?.cut ?? rejected };
}

/**
 * Checks a result's paths, cut, values, bounds and proofs against the input, in exact arithmetic. The result may be
 * anything, such as parsed JSON: a fault in it is reported in `errors`, and only a fault in the input throws.
 */
export function verify(
  input: GraphInput,
  terminals: ArrayLike<NodeName>,
  result: unknown,
  options?: GraphOptions,
): Verification {
  const naming = openInput(input, options);
  return checkResult(new Subject(roundDownCapacities(naming.network), naming.findTerminals(terminals)), result);
}
