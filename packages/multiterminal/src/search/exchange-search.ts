import type { Path } from '@multiflow/graph';
import type { Labels } from '../structure/labels.js';
import { ExchangeStates } from './exchange-states.js';
import type { Routing } from './routing.js';

/** What the effort remembered for the other direction shrinks by at each search, so that it is tried again. */
const FADE = 0.8;

/** What a link draws its units from. The two runs of an undirected path share theirs. */
function giverOf(via: number): number {
  return via >= 0 ? via : via | 1;
}

/** Routes more units by chains of exchanges; `ExchangeStates` says what those are. */
export class ExchangeSearch {
  private readonly states: ExchangeStates;
  /** The states reached by the last search forwards, and by the last backwards. The cheaper direction goes next. */
  private readonly effort = [0, 0];

  constructor(
    private readonly routing: Routing,
    private readonly random: () => number,
  ) {
    this.states = new ExchangeStates(routing, random);
  }

  /**
   * One search, over the edges and paths that have at least `least` units to give, then as many chains as it allows.
   * Tells whether there was any.
   */
  augment(least: number): boolean {
    const { states, routing, effort } = this;
    const before = routing.value;
    routing.compact();
    const direction = effort[1] < effort[0] ? 1 : 0;
    const ends = states.explore(least, direction === 1, false);
    effort[direction] = states.reached;
    effort[1 - direction] *= FADE;
    for (let i = 0; i < ends.length; i += 2) {
      const edge = states.arcs.edge[ends[i + 1]];
      while (routing.spare[edge] >= least) {
        const chain = states.chainTo(ends[i]);
        if (chain.length === 0) break;
        const units = this.bottleneck(chain, edge);
        if (units > 0) this.finish(this.shift(chain, units), ends[i + 1]);
      }
    }
    return routing.value > before;
  }

  /**
   * After a search that found nothing. A path that crosses the search's cut twice wastes a full edge, and no chain
   * shows it, since a chain never reuses what it frees. So let a chain take over such a path beyond that edge, and
   * drop the old prefix: the value stays, and the edge is free. The next search goes the other way, to do the same for
   * suffixes. Tells whether anything moved.
   */
  displace(): boolean {
    const { states } = this;
    const found = states.wastefulRuns();
    let moved = false;
    for (let i = 0; i < found.length; i += 2) {
      const via = ~found[i + 1];
      const chain = states.available(via) > 0 ? states.chainTo(found[i]) : [];
      const units = chain.length > 0 ? this.bottleneck(chain, via) : 0;
      if (units === 0) continue;
      this.takeOver(this.shift(chain, units), via, found[i] >> 1);
      moved = true;
    }
    this.effort[states.backwards ? 0 : 1] = 0;
    return moved;
  }

  /**
   * For the last single units, whose chains get in their own way: a deep search, and each chain carried out as far as
   * it holds. Where it needs some last unit twice, the prefix that dangles is dropped: the value stays, but the paths
   * are joined differently, and the rest of the chain may hold next time. Tells whether there was any chain.
   */
  untangle(): boolean {
    const { states, routing } = this;
    routing.compact();
    const ends = states.explore(1, this.random() < 0.5, true);
    for (let i = 0; i < ends.length; i += 2) {
      const chain = states.chainTo(ends[i]);
      if (chain.length === 0) continue;
      const uses = new Map<number, number>();
      const overdraws = (via: number): boolean => {
        const count = (uses.get(giverOf(via)) ?? 0) + 1;
        uses.set(giverOf(via), count);
        return count > states.available(via);
      };
      const failing = chain.slice(0, -1).findLastIndex((state) => overdraws(states.via[state]));
      const holds = failing < 0 && !overdraws(states.arcs.edge[ends[i + 1]]);
      const prefix = this.shift(chain.slice(failing + 1), 1);
      if (holds) this.finish(prefix, ends[i + 1]);
    }
    return ends.length > 0;
  }

  /** The cut that the last search ran into. */
  labels(): Labels {
    return this.states.labels();
  }

  /**
   * The units that a chain and one more link can move, counting an edge or a path once for each time it is used.
   * If that leaves none, one of the links at fault is given up.
   */
  private bottleneck(chain: readonly number[], lastVia: number): number {
    const { states } = this;
    const links = chain.slice(0, -1);
    const givers = Int32Array.from([giverOf(lastVia), ...links.map((state) => giverOf(states.via[state]))]).sort();
    let units = Infinity;
    for (let i = 0, uses = 0; i < givers.length; i++) {
      uses = givers[i] === givers[i - 1] ? uses + 1 : 1;
      units = Math.min(units, Math.floor(states.available(givers[i]) / uses));
      if (units > 0) continue;
      const rivals = links.filter((state) => giverOf(states.via[state]) === givers[i]);
      states.relink(rivals[Math.floor(this.random() * rivals.length)]);
      break;
    }
    return units;
  }

  /** Carries out a chain's exchanges, and returns the prefix that dangles at its end. */
  private shift(chain: readonly number[], units: number): Path {
    let prefix: Path = { units, nodes: [chain[chain.length - 1] >> 1], edges: [] };
    for (let i = chain.length - 2; i >= 0; i--) {
      const via = this.states.via[chain[i]];
      if (via < 0) prefix = this.takeOver(prefix, via, chain[i] >> 1);
      else {
        prefix.nodes.push(chain[i] >> 1);
        prefix.edges.push(via);
      }
    }
    return prefix;
  }

  /** Joins the prefix to the rest of a run, and returns the run's own prefix as far as `node`. */
  private takeOver(prefix: Path, via: number, node: number): Path {
    const { units } = prefix;
    const path = this.routing.paths[~via >> 1];
    const { nodes, edges } = ~via & 1 ? { nodes: path.nodes.toReversed(), edges: path.edges.toReversed() } : path;
    const [joined, left] = [nodes.indexOf(prefix.nodes[prefix.edges.length]), nodes.indexOf(node)];
    this.routing.release(path, units);
    this.add({
      units,
      nodes: prefix.nodes.concat(nodes.slice(joined + 1)),
      edges: prefix.edges.concat(edges.slice(joined)),
    });
    return { units, nodes: nodes.slice(0, left + 1), edges: edges.slice(0, left) };
  }

  private finish(prefix: Path, arc: number): void {
    prefix.nodes.push(this.states.arcs.next[arc]);
    prefix.edges.push(this.states.arcs.edge[arc]);
    this.add(prefix);
  }

  private add(path: Path): void {
    if (this.states.backwards) for (const list of [path.nodes, path.edges]) list.reverse();
    this.routing.add(path);
  }
}
