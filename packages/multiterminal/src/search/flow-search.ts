import type { Context } from '../algorithm.js';
import { spernerSplits } from '../algorithms/sperner.js';
import { boundFromSets } from '../bounds/mader.js';
import type { Split } from '../paper/split.js';
import type { Incumbent } from '../run/incumbent.js';
import { cutOfLabels, type Labels } from '../structure/labels.js';
import { findLonely } from '../structure/lonely.js';
import { cutValue } from '../structure/totals.js';
import { rerouteSplit } from './bulk-flow.js';
import { ExchangeSearch } from './exchange-search.js';
import { Routing } from './routing.js';

/** Each scale's least amount is this many times the next. Large amounts first make for few, thick paths. */
const SCALE_STEP = 8;
/** About how many exchange searches one max flow costs. */
const SEARCHES_PER_SPLIT = 10;

/** How many deep searches may gain nothing before the search gives up. */
const UNTANGLINGS = 100;

/** Directed, single units are worth a deep search only when no more than this many are missing. */
const FEW_UNITS = 50;

/** Raises one piece's flow, from the paths it is given, and offers each gain. */
export class FlowSearch {
  private readonly routing: Routing;
  private readonly exchange: ExchangeSearch;
  private splits: Split[] | undefined;
  private nextSplit = 0;

  /** `target` is a value at which to stop, besides the incumbent's upper bound. */
  constructor(
    private readonly best: Incumbent,
    private readonly context: Context,
    paths = best.paths,
    private readonly target = Infinity,
  ) {
    this.routing = new Routing(best.instance, paths);
    this.exchange = new ExchangeSearch(this.routing, context.random);
  }

  /** What this search's flow lacks of its goal. */
  get shortfall(): number {
    return Math.min(this.target, this.best.upperBound.value) - this.routing.value;
  }

  isDone(): boolean {
    return this.shortfall <= 0 || this.context.isGoodEnough() || this.context.shouldStop();
  }

  /** Exchange search from the largest amounts down to single units, with that many rounds of displacement at each. */
  descend(displacements: number): void {
    const { network } = this.best.instance;
    const largest = this.best.cut.reduce((most, edge) => Math.max(most, network.capacity[edge]), 1);
    let least = 1;
    while (least * SCALE_STEP <= Math.min(largest, this.shortfall / 4)) least *= SCALE_STEP;
    for (; least >= 1 && !this.isDone(); least /= SCALE_STEP) {
      this.settle(least);
      for (let round = 0; round < displacements && !this.isDone(); round++) {
        this.exchange.displace();
        this.settle(least);
      }
      if (least === 1 && displacements > 0 && (network.undirected || this.shortfall < FEW_UNITS)) this.untangle();
      this.offer();
      if (!network.undirected) this.context.offer({ cut: this.cheaperCut() });
    }
    this.offer();
  }

  /** One max flow for the next of `sperner`'s splits. It makes long paths, so it is kept for when exchanges stall or crawl. */
  bulk(): void {
    this.context.report('bulk flow');
    const splits = this.sperner();
    rerouteSplit(this.routing, splits[this.nextSplit++ % splits.length]);
  }

  /** The cut that stops the flow. */
  labels(): Labels {
    if (this.shortfall <= 0) this.exchange.augment(1);
    return this.exchange.labels();
  }

  private sperner(): Split[] {
    const { instance } = this.best;
    this.splits ??= spernerSplits(instance.terminals, findLonely(instance));
    return this.splits;
  }

  /** Searches until no chain is left. Once that has cost as much as a max flow for every split would, it runs those. */
  private settle(least: number): void {
    for (let searches = 1; this.exchange.augment(least) && !this.isDone(); searches++) {
      this.context.report('exchange search');
      if (searches < SEARCHES_PER_SPLIT || searches % (SEARCHES_PER_SPLIT * this.sperner().length) !== 0) continue;
      for (const _split of this.sperner()) if (!this.isDone()) this.bulk();
      this.offer();
    }
  }

  /** The last single units, whose chains get in their own way. Undirected, a search that finds none gives Mader's sets. */
  private untangle(): void {
    const { instance } = this.best;
    for (let tries = 0; tries < UNTANGLINGS && !this.isDone(); tries++) {
      this.context.report('exchange search');
      const before = this.routing.value;
      if (!this.exchange.untangle()) {
        if (instance.network.undirected)
          this.context.offer({ upperBound: boundFromSets(instance, this.exchange.labels()) });
        return;
      }
      this.settle(1);
      if (this.routing.value > before) tries = 0;
    }
  }

  private offer(): void {
    if (this.routing.value > this.best.flowValue) this.context.offer({ paths: this.routing.snapshot() });
  }

  private cheaperCut(): number[] | undefined {
    const { network } = this.best.instance;
    const cut = cutOfLabels(network, this.exchange.labels());
    return cutValue(network, cut) < this.best.cutValue ? cut : undefined;
  }
}
