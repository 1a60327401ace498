import type { Context } from '../algorithm.js';
import { spernerSplits } from '../algorithms/sperner.js';
import { isolatingSides, labelsOfSides } from '../bounds/isolating-cuts.js';
import { boundFromSets } from '../bounds/mader.js';
import type { Incumbent } from '../run/incumbent.js';
import { cutOfLabels, labelsOfCut } from '../structure/labels.js';
import { rerouteSplit } from './bulk-flow.js';
import { ExchangeSearch } from './exchange-search.js';
import { Expansion } from './expansion.js';
import { Routing } from './routing.js';

export function searchPiece(best: Incumbent, context: Context): void {
  const { instance } = best;
  const routing = new Routing(instance, best.paths);
  for (const split of spernerSplits(instance.terminals, context.lonely)) {
    if (context.shouldStop()) break;
    context.report('bulk flow');
    rerouteSplit(routing, split);
    context.offer({ paths: routing.snapshot() });
  }
  const search = new ExchangeSearch(routing, context.random);
  let last = search.run(1);
  while (last.applied > 0 && !context.shouldStop()) last = search.run(1);
  context.offer({ paths: routing.snapshot() });
  let labels = labelsOfCut(instance, best.cut);
  if (instance.network.undirected) {
    const sides = isolatingSides(instance, 'largest', 'out', context.shouldStop);
    if (sides) context.offer({ upperBound: boundFromSets(instance, labelsOfSides(instance, sides)) });
  } else if (last.found === 0) labels = search.labels();
  const expansion = new Expansion(instance, labels, context.random);
  while (expansion.sweep(100, context.shouldStop) > 0);
  context.offer({ cut: cutOfLabels(instance.network, labels) });
}
