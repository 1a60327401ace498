import { isMultiflowError, MultiflowError } from '@multiflow/graph';
import { parseNumber, quote, readCapacity } from '@multiflow/graph/internal';
import { listNames } from '../faults.js';
import { MISSING, resize } from './edge-list.js';

/** Stands for a list, an object or any other value that is neither text nor a number. */
export const COMPOUND = '[...]';

export type AttributeValue = string | number;

/** How many attribute names are remembered for messages. */
const MAX_NAMES = 100;

/** One attribute's values. A bad value is kept as `fault`, since it matters only if the attribute is chosen. */
class CapacityColumn {
  private values: Float64Array = new Float64Array(0);
  private fault: MultiflowError | undefined;
  private lastExact = -1;
  /** The name as the file spells it, once there is a value. */
  spelling: string | undefined;
  /** The line of the first item that has no value. */
  firstMissingLine: number | undefined;
  readonly lowerCase: string;

  constructor(readonly name: string) {
    this.lowerCase = name.toLowerCase();
  }

  set(index: number, spelling: string, value: AttributeValue, owner: string, line: number): void {
    if (spelling === this.name) this.lastExact = index;
    else if (this.lastExact === index) return;
    this.spelling ??= spelling;
    if (this.fault) return;
    if (index >= this.values.length) this.values = resize(this.values, 2 * index + 64, MISSING);
    try {
      this.values[index] = readCapacity(value, owner, undefined, line);
    } catch (error) {
      if (!isMultiflowError(error)) throw error;
      this.fault = error;
    }
  }

  has(index: number): boolean {
    return index < this.values.length && !Number.isNaN(this.values[index]);
  }

  take(count: number): Float64Array {
    if (this.fault) throw this.fault;
    return resize(this.values, count, MISSING);
  }
}

/** Gathers the attributes that may hold the capacities of nodes or of edges, while it is not known which one does. */
export class CapacityAttribute {
  private readonly columns: CapacityColumn[];
  /** The names met, each with the column that it fills, or whether its first value was a number. */
  private readonly met: Map<string, CapacityColumn | boolean> = new Map();

  /** `candidates` are names in order of preference, matched in any letter case. */
  constructor(
    private readonly what: 'node' | 'edge',
    candidates: readonly string[],
  ) {
    this.columns = candidates.map((name) => new CapacityColumn(name));
  }

  set(index: number, name: string, value: AttributeValue, line: number): void {
    if (typeof value === 'string' && value.trim() === '') return;
    let column = this.met.get(name);
    if (column === undefined) {
      const lowerCase = name.trim().toLowerCase();
      column = this.columns.find((other) => other.lowerCase === lowerCase) ?? !Number.isNaN(parseNumber(value));
      if (this.met.size < MAX_NAMES) this.met.set(name, column);
    }
    if (typeof column === 'object')
      column.set(index, name, value, this.what === 'edge' ? 'the edge' : 'the node', line);
  }

  isCandidate(name: string): boolean {
    return this.columns.some(({ lowerCase }) => lowerCase === name.trim().toLowerCase());
  }

  /** Says that an item has had all its attributes. */
  close(index: number, line: number): void {
    for (const column of this.columns) if (!column.has(index)) column.firstMissingLine ??= line;
  }

  /** The best candidate that has a value. If the user named the one candidate, it must. */
  choose(isNamed: boolean): CapacityColumn | undefined {
    const column = this.columns.find(({ spelling }) => spelling !== undefined);
    if (column || !isNamed) return column;
    const others = this.met.size > 0 ? `; the ${this.what}s have ${listNames([...this.met.keys()])}` : '';
    const message = `no ${this.what} has the attribute ${quote(this.columns[0].name)}${others}`;
    throw new MultiflowError('MISSING_CAPACITY', message);
  }

  /** The numeric attributes besides `chosen`. */
  numericNames(chosen: CapacityColumn | undefined): string[] {
    return [...this.met].filter(([, column]) => column !== false && column !== chosen).map(([name]) => name);
  }
}
