import { MultiflowError, quote } from './errors.js';

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const UNLIMITED = /^\+?(inf|infinity|∞)$/i;

/** The number that a value states: a number, a bigint, decimal text, `inf` or `Infinity`. Otherwise NaN. */
export function parseNumber(value: unknown): number {
  if (typeof value === 'number') return value;
  if (typeof value === 'bigint') return Number(value);
  if (typeof value !== 'string') return Number.NaN;
  const text = value.trim();
  if (DECIMAL.test(text)) return Number(text);
  return UNLIMITED.test(text) ? Infinity : Number.NaN;
}

/**
 * A value as a capacity; `what` and `name` say whose, for the error. From 2^53 up it stands for `Infinity`:
 * a double cannot tell 2^53 from 2^53 + 1.
 */
export function readCapacity(value: unknown, what: string, name?: unknown, line?: number): number {
  const capacity = parseNumber(value);
  if (capacity >= 0) return capacity > Number.MAX_SAFE_INTEGER ? Infinity : capacity + 0;
  const owner = name === undefined ? what : `${what} ${quote(name)}`;
  const fault = capacity < 0 ? 'negative' : 'not a number';
  throw new MultiflowError('INVALID_CAPACITY', `${owner} has capacity ${quote(value)}, which is ${fault}`, line);
}

/** Which of these attribute or column names holds the capacity: capacity, else weight, in any letter case. */
export function chooseCapacityName(names: readonly string[]): string | undefined {
  for (const wanted of ['capacity', 'weight']) {
    const name = names.includes(wanted) ? wanted : names.find((other) => other.toLowerCase() === wanted);
    if (name !== undefined) return name;
  }
  return undefined;
}
