import { type GraphInput, type KeyOf, MultiflowError, type NodeName } from '@multiflow/graph';
import { createRandom, isNetwork, openInput, roundDownCapacities } from '@multiflow/graph/internal';
import type { Context, Solution } from '../algorithm.js';
import { algorithms } from '../algorithms/list.js';
import { renameResult } from '../keys.js';
import type { SolveOptions } from '../options.js';
import type { Guarantee, MultiflowResult, Step } from '../result.js';
import { findLonely } from '../structure/lonely.js';
import { checkApplies, checkOffer, checkOptions, checkResult, chooseAlgorithm } from './checks.js';
import { gapOf, Incumbent } from './incumbent.js';
import { liftHalves, liftStep } from './lift.js';
import { checkFinite, prepare } from './prepare.js';

/** Input → reductions → algorithm → lifted back → verified → the caller's keys. */
function solve<Input extends GraphInput>(
  goal: Context['goal'],
  input: Input,
  terminals: ArrayLike<NodeName>,
  options: SolveOptions<KeyOf<Input>>,
): MultiflowResult<KeyOf<Input>> {
  type Result = MultiflowResult<KeyOf<Input>>;
  const started = performance.now();
  const seconds = (): number => (performance.now() - started) / 1000;
  checkOptions(options);
  const { timeLimit = 60, gap = 0, seed = 1, backend, signal, onProgress } = options;
  const algorithm = chooseAlgorithm(options.algorithm ?? 'auto');
  if (algorithm.needsBackend && !backend) {
    throw new MultiflowError(
      'INVALID_OPTION',
      `${algorithm.name} needs a back end: pass backend: await loadHighs(), from @multiflow/milp`,
    );
  }

  const warnings = new Set<string>();
  const warn = (message: string): void => void warnings.add(message);
  const naming = openInput(input, options);
  const given = { network: roundDownCapacities(naming.network, warn), terminals: naming.findTerminals(terminals) };
  const lonely = findLonely(given);
  const prepared = prepare(checkFinite(given), lonely, algorithm);
  checkApplies(algorithm, given, lonely, prepared.facts);

  const best = new Incumbent(prepared.instance);
  const trace: Step[] | undefined = options.trace ? [] : undefined;
  let stopped: Result['stopped'];
  const result = (guarantee: Guarantee): Result => {
    const halves = liftHalves(given.network, best, prepared.gadget);
    const byIndex: MultiflowResult = {
      version: 1,
      algorithm: algorithm.name,
      terminals: given.terminals,
      lonely,
      ...halves,
      guarantee,
      ...(stopped && !best.isOptimal(goal) && { stopped }),
      warnings: [...warnings],
      ...(trace && { trace: [...trace] }),
    };
    checkResult(given, byIndex);
    return isNetwork(input) ? (byIndex as Result) : renameResult(byIndex, naming.node, naming.edge);
  };

  const isBuiltIn = algorithms.includes(algorithm);
  const context: Context = {
    goal,
    lonely: prepared.lonely,
    backend,
    warn,
    random: createRandom(seed),
    trace: trace && ((step) => trace.push(liftStep(step, prepared.gadget))),
    secondsLeft: () => timeLimit - seconds(),
    isGoodEnough: () => gapOf(best.range(goal)) <= gap,
    shouldStop(): boolean {
      stopped ??= signal?.aborted ? 'signal' : seconds() >= timeLimit ? 'time-limit' : undefined;
      return stopped !== undefined;
    },
    offer(solution: Solution): void {
      if (!isBuiltIn) checkOffer(algorithm.name, best, solution);
      best.offer(solution);
    },
    report(stage: string, blocking = false): void {
      const [lowerBound, upperBound] = best.range(goal);
      const state = { stage, blocking, lowerBound, upperBound, revision: best.revision };
      onProgress?.({ ...state, gap: gapOf([lowerBound, upperBound]), seconds: seconds(), result: () => result({}) });
    },
  };
  context.report('starting');
  context.offer(algorithm.solve(prepared.instance, context));
  return result(stopped ? {} : algorithm.guarantee(prepared.facts));
}

/** Routes the most whole units between the terminals. The result holds a cut too, and is verified before it is returned. */
export function maxMultiflow<Input extends GraphInput>(
  input: Input,
  terminals: ArrayLike<NodeName>,
  options: SolveOptions<KeyOf<Input>> = {},
): MultiflowResult<KeyOf<Input>> {
  return solve('flow', input, terminals, options);
}

/** Finds the cheapest edges that separate all the terminals. The result holds a flow too, and is verified before it is returned. */
export function minMultiwayCut<Input extends GraphInput>(
  input: Input,
  terminals: ArrayLike<NodeName>,
  options: SolveOptions<KeyOf<Input>> = {},
): MultiflowResult<KeyOf<Input>> {
  return solve('cut', input, terminals, options);
}
