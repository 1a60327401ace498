import { unicodeEscape } from './text.js';

/** Items of an array in one piece of output. */
const BATCH = 16_384;
/** Room for the longest number that JavaScript prints, and a comma. */
const NUMBER_BYTES = 26;
const COMMA = 0x2c;
const ZERO = 0x30;

/** JSON leaves the upper control characters as they are, and a terminal would act on them. */
function stringify(value: unknown): string {
  return JSON.stringify(value === Infinity ? 'Infinity' : value).replace(/[\x7f-\x9f]/g, unicodeEscape);
}

/** The numbers, with commas between them. Digits are written by hand, since most flows are small whole numbers. */
function numberBytes(values: Float64Array | Int32Array): Uint8Array {
  const bytes = Buffer.allocUnsafe(values.length * NUMBER_BYTES);
  let end = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    let rest = value | 0;
    if (rest !== value || rest < 0) end += bytes.write(String(value), end, 'latin1');
    else {
      for (let power = 10; power <= rest; power *= 10) end++;
      let at = end++;
      do {
        bytes[at--] = ZERO + (rest % 10);
        rest = (rest / 10) | 0;
      } while (rest > 0);
    }
    bytes[end++] = COMMA;
  }
  return bytes.subarray(0, end - 1);
}

function* pieces(value: unknown): Generator<string | Uint8Array> {
  if (Array.isArray(value) || value instanceof Float64Array || value instanceof Int32Array) {
    yield '[';
    for (let start = 0; start < value.length; start += BATCH) {
      if (start > 0) yield ',';
      if (Array.isArray(value)) yield stringify(value.slice(start, start + BATCH)).slice(1, -1);
      else yield numberBytes(value.subarray(start, start + BATCH));
    }
    yield ']';
  } else if (typeof value === 'object' && value !== null) {
    yield '{';
    const fields = Object.entries(value).filter(([, field]) => field !== undefined);
    for (const [i, [name, field]] of fields.entries()) {
      yield `${i > 0 ? ',' : ''}${stringify(name)}:`;
      yield* pieces(field);
    }
    yield '}';
  } else yield stringify(value);
}

/** A value as one line of JSON, in pieces that are each worth a write. A typed array is written as an array. */
export function* jsonLine(value: object): Generator<string | Uint8Array> {
  let text = '';
  for (const piece of pieces(value)) {
    if (typeof piece === 'string' && piece.length < BATCH) text += piece;
    else {
      yield text;
      yield piece;
      text = '';
    }
  }
  yield `${text}\n`;
}
