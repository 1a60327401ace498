import type { GraphInput, KeyOf, Network } from '@multiflow/graph';
import { describeEdge, isNetwork, type Naming, openInput, readCapacity } from '@multiflow/graph/internal';
import { listCut } from './cut.js';
import {
  describeRounding,
  fromUnits,
  isExact,
  MAX_UNITS,
  precisionOf,
  type ScaledSolution,
  solveScaled,
  toUnits,
  unscale,
} from './decimals.js';
import { ARC_LIMIT } from './limited.js';
import { findEnds, INNER, readCutSide, refuseNodeCapacities, SINK, SOURCE, sourceIsSink } from './problem.js';
import {
  type CutSide,
  type EdgeFlows,
  type MaxFlowOptions,
  type MinCut,
  type NodeNames,
  nameCut,
  nameFlows,
} from './result.js';
import { HEAP } from './scratch.js';
import { WarmFlow } from './warm-flow.js';

/** A repair may take this many steps for each edge, about the cost of a cold solve, before one is made instead. */
const STEPS_PER_EDGE = 20;

/**
 * A max-flow problem that can be changed and solved again. The first solve is cold. Later ones repair the last flow,
 * at a cost that follows the change, and fall back on a cold solve when that is cheaper.
 *
 * The solver keeps capacities of its own: it never changes its input, and does not see later changes to it.
 */
export class MaxFlowSolver<Input extends GraphInput = Network> {
  readonly #naming: Naming<KeyOf<Input>>;
  readonly #byIndex: boolean;
  readonly #network: Network;
  readonly #cutSide: CutSide;
  readonly #onNotice: MaxFlowOptions['onNotice'];
  #sources: number[];
  #sinks: number[];
  /** The sources and sinks of the last solve, if they have been set since. */
  #formerEnds: number[] | undefined;
  /** Scratch, all INNER between calls. */
  readonly #wantedRole: Uint8Array;
  /** The last cold solve. Its unit stays in force until the next one. */
  #cold: ScaledSolution | undefined;
  /** Absent when the next solve must be cold, and for a value too large to repair exactly. */
  #warm: WarmFlow | undefined;
  /** Absent after a change. */
  #value: number | undefined;

  constructor(input: Input, source: NodeNames, sink: NodeNames, options: MaxFlowOptions = {}) {
    this.#cutSide = readCutSide(options.cutSide);
    this.#onNotice = options.onNotice;
    this.#naming = openInput(input, options);
    this.#byIndex = isNetwork(input);
    const { network } = this.#naming;
    refuseNodeCapacities(network);
    this.#network = { ...network, capacity: network.capacity.slice() };
    this.#wantedRole = new Uint8Array(network.nodeCount);
    this.#sources = findEnds(this.#naming, source, 'source');
    this.#sinks = findEnds(this.#naming, sink, 'sink');
  }

  /** Changes the capacity of an edge, named by its key in a graphology graph and by its index in a `Network`. */
  setCapacity(edge: string | number, capacity: number): this {
    const e = this.#naming.findEdge(edge);
    const plain = typeof capacity === 'number' && capacity >= 0 && capacity <= Number.MAX_SAFE_INTEGER;
    const amount = plain ? capacity + 0 : readCapacity(capacity, describeEdge(this.#network, e));
    if (amount === this.#network.capacity[e]) return this;
    this.#network.capacity[e] = amount;
    this.#value = undefined;
    const cold = this.#cold;
    if (cold && (cold.rounded || isExact(amount, cold.digits)))
      this.#warm?.setCapacity(e, toUnits(amount, cold.digits));
    else this.#warm = undefined;
    return this;
  }

  /** Replaces the sources. They may overlap the sinks until the next solve. */
  setSources(source: NodeNames): this {
    return this.#setEnds(findEnds(this.#naming, source, 'source'), this.#sinks);
  }

  /** Replaces the sinks. They may overlap the sources until the next solve. */
  setSinks(sink: NodeNames): this {
    return this.#setEnds(this.#sources, findEnds(this.#naming, sink, 'sink'));
  }

  #setEnds(sources: number[], sinks: number[]): this {
    this.#formerEnds ??= this.#sources.concat(this.#sinks);
    this.#sources = sources;
    this.#sinks = sinks;
    this.#value = undefined;
    return this;
  }

  /** The value of a maximum flow. It throws as `maxFlow` does, and the solver can be used again afterwards. */
  solve(): number {
    if (this.#value !== undefined) return this.#value;
    if (this.#warm && this.#formerEnds) this.#moveEnds(this.#warm, this.#formerEnds);
    this.#formerEnds = undefined;
    const units = this.#repair() ?? this.#solveCold();
    this.#value = fromUnits(units, (this.#cold as ScaledSolution).digits);
    return this.#value;
  }

  #writeRoles(role: Uint8Array): Uint8Array {
    for (const node of this.#sources) role[node] = SOURCE;
    const both = this.#sinks.find((node) => role[node] === SOURCE);
    if (both !== undefined) {
      role.fill(INNER);
      throw sourceIsSink(this.#network, both);
    }
    for (const node of this.#sinks) role[node] = SINK;
    return role;
  }

  #moveEnds(warm: WarmFlow, formerEnds: number[]): void {
    const wanted = this.#writeRoles(this.#wantedRole);
    const nodes = formerEnds.concat(this.#sources, this.#sinks);
    for (const node of nodes) warm.setRole(node, wanted[node]);
    for (const node of nodes) wanted[node] = INNER;
  }

  #repair(): number | undefined {
    const warm = this.#warm;
    const cold = this.#cold;
    if (!warm || !cold || !warm.repair(STEPS_PER_EDGE * this.#network.edgeCount + 1000)) return undefined;
    const outgrowsUnit = cold.digits > 0 && warm.value > MAX_UNITS;
    const losesDigits = cold.rounded && warm.value < MAX_UNITS / 1000;
    return outgrowsUnit || losesDigits ? undefined : warm.value;
  }

  #solveAfresh(cutSide: CutSide, wantsFlows: boolean): [ScaledSolution, role: Uint8Array] {
    const role = this.#writeRoles(new Uint8Array(this.#network.nodeCount));
    return [solveScaled({ network: this.#network, role, cutSide, wantsFlows }), role];
  }

  #solveCold(): number {
    this.#warm = undefined;
    const [cold, role] = this.#solveAfresh(this.#cutSide, true);
    this.#cold = cold;
    if (cold.rounded) this.#onNotice?.(describeRounding(cold.digits));
    if (cold.value < ARC_LIMIT / 2) {
      const units = this.#network.capacity.map((amount) => toUnits(amount, cold.digits));
      this.#warm = new WarmFlow({ ...this.#network, capacity: units }, role, cold.flows, cold.value);
    }
    return cold.value;
  }

  /** The flow on each edge, as `maxFlow` gives it. Solves first if need be, then takes linear time. */
  flows(): EdgeFlows<Input> {
    this.solve();
    const cold = this.#cold as ScaledSolution;
    const flows = this.#warm?.flows() ?? cold.flows.slice();
    return nameFlows<Input>(this.#naming, this.#byIndex, unscale(flows, cold.digits));
  }

  /** A minimum cut, by default on the side that the options name. Solves first if need be, then takes linear time. */
  cut(side: CutSide = this.#cutSide): MinCut<KeyOf<Input>> {
    const nearSinks = readCutSide(side) === 'sink';
    const value = this.solve();
    const lists = this.#warm
      ? listCut(this.#network, this.#warm.markSourceSide(nearSinks), HEAP)
      : this.#solveAfresh(side, false)[0].cut;
    const cut = { value, ...lists, ...precisionOf(this.#cold as ScaledSolution) };
    return nameCut(this.#naming, this.#byIndex, cut);
  }
}
