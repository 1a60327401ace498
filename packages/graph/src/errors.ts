/** Why an input was refused. Codes are stable; messages are for people and may change. */
export type ErrorCode =
  | 'INVALID_NETWORK'
  | 'INVALID_OPTION'
  | 'INVALID_CAPACITY'
  | 'MISSING_CAPACITY'
  | 'CAPACITY_OVERFLOW'
  | 'UNKNOWN_NODE'
  | 'UNKNOWN_EDGE'
  | 'TOO_FEW_TERMINALS'
  | 'SOURCE_IS_SINK'
  | 'UNBOUNDED'
  | 'TOO_LARGE'
  | 'MALFORMED_FILE'
  | 'AMBIGUOUS_FILE'
  | 'UNKNOWN_FORMAT'
  | 'UNWRITABLE'
  | 'UNKNOWN_ALGORITHM'
  | 'NOT_APPLICABLE'
  | 'INVALID_SOLUTION';

/** The one error that the packages throw for bad input. */
export class MultiflowError extends Error {
  override readonly name = 'MultiflowError';
  readonly code: ErrorCode;
  /** The line of the file at fault, from 1, where there is one. The message names it too. */
  readonly line: number | undefined;

  constructor(code: ErrorCode, message: string, line?: number) {
    super(line === undefined ? message : `line ${line}: ${message}`);
    this.code = code;
    this.line = line;
  }
}

/** Use this rather than `instanceof`: the ESM and CommonJS builds each have their own class. */
export function isMultiflowError(error: unknown): error is MultiflowError {
  return error instanceof Error && error.name === 'MultiflowError';
}

/** A user's name or value as it appears in a message: quoted, on one line, and short. */
export function quote(value: unknown): string {
  if (typeof value === 'number' || typeof value === 'bigint') return String(value);
  const text = typeof value === 'object' && value !== null ? Object.prototype.toString.call(value) : String(value);
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 77)}...` : text);
}
