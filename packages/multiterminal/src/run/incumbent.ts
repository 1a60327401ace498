import type { Instance, Path } from '@multiflow/graph';
import type { Solution } from '../algorithm.js';
import { buildAdjacency } from '../structure/adjacency.js';
import { cutOfLabels, reachLabels } from '../structure/labels.js';
import { cutValue, flowValue } from '../structure/totals.js';

export type UpperBound = NonNullable<Solution['upperBound']>;
export type LowerBound = NonNullable<Solution['lowerBound']>;

/** A finite cut, whenever there is one: the edges that leave whatever each terminal reaches without limit. */
function firstCut(instance: Instance): number[] {
  const { network } = instance;
  const unlimited = buildAdjacency(network, 'out', (e) => network.capacity[e] === Infinity);
  return cutOfLabels(network, reachLabels(instance, unlimited));
}

/** The best flow, cut and bounds offered so far for one instance. It is valid from the start. */
export class Incumbent {
  paths: Path[] = [];
  flowValue = 0;
  cut: number[];
  cutValue: number;
  /** Goes up with each improvement. */
  revision = 0;
  /** The first cut gives way to the first one offered, even a dearer one: an algorithm's answer is its own. */
  private hasOwnCut = false;
  /** The best bounds that can be re-checked, and the best on a solver's word. */
  private readonly upper: { checkable?: UpperBound; trusted?: UpperBound } = {};
  private readonly lower: { checkable?: LowerBound; trusted?: LowerBound } = {};

  constructor(readonly instance: Instance) {
    this.cut = firstCut(instance);
    this.cutValue = cutValue(instance.network, this.cut);
  }

  get checkableUpperBound(): UpperBound {
    const { checkable } = this.upper;
    return checkable && checkable.value < this.cutValue ? checkable : { value: this.cutValue, proof: { kind: 'cut' } };
  }

  get checkableLowerBound(): LowerBound {
    const { checkable } = this.lower;
    return checkable && checkable.value > this.flowValue
      ? checkable
      : { value: this.flowValue, proof: { kind: 'flow' } };
  }

  /** A solver's word counts only where it is strictly better, and where no flow found since contradicts it. */
  get upperBound(): UpperBound {
    const [{ trusted }, checkable] = [this.upper, this.checkableUpperBound];
    return trusted && trusted.value < checkable.value && trusted.value >= this.flowValue ? trusted : checkable;
  }

  get lowerBound(): LowerBound {
    const [{ trusted }, checkable] = [this.lower, this.checkableLowerBound];
    return trusted && trusted.value > checkable.value && trusted.value <= this.cutValue ? trusted : checkable;
  }

  /** The range in which the optimum lies. */
  range(goal: 'flow' | 'cut'): [low: number, high: number] {
    return goal === 'flow' ? [this.flowValue, this.upperBound.value] : [this.lowerBound.value, this.cutValue];
  }

  isOptimal(goal: 'flow' | 'cut'): boolean {
    const [low, high] = this.range(goal);
    return low >= high;
  }

  /** Keeps each part that is no worse. */
  offer({ paths, cut, upperBound, lowerBound }: Solution): void {
    const units = paths ? flowValue(paths) : -1;
    if (paths && units >= this.flowValue) {
      if (units > this.flowValue) this.revision++;
      [this.paths, this.flowValue] = [paths, units];
    }
    const cost = cut ? cutValue(this.instance.network, cut) : Infinity;
    if (cut && (cost <= this.cutValue || (!this.hasOwnCut && cost < Infinity))) {
      if (cost !== this.cutValue) this.revision++;
      [this.cut, this.cutValue, this.hasOwnCut] = [cut, cost, true];
    }
    if (upperBound) this.keep(this.upper, upperBound, -1);
    if (lowerBound) this.keep(this.lower, lowerBound, 1);
  }

  private keep<Bound extends UpperBound | LowerBound>(
    kept: { checkable?: Bound; trusted?: Bound },
    bound: Bound,
    sign: number,
  ): void {
    // The incumbent's own flow and cut already give what these two kinds of proof could.
    if (bound.proof.kind === 'cut' || bound.proof.kind === 'flow') return;
    const slot = bound.proof.kind === 'solver' ? 'trusted' : 'checkable';
    const old = kept[slot];
    if (old && sign * (bound.value - old.value) <= 0) return;
    kept[slot] = bound;
    this.revision++;
  }
}

/** The width of a range in percent of its upper end. */
export function gapOf([low, high]: [number, number]): number {
  return high > low ? (100 * (high - low)) / high : 0;
}
