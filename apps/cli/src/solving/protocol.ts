import type { ErrorCode, Instance } from '@multiflow/graph';
import type { Progress } from '@multiflow/multiterminal';

/** What holds for every file of a run. */
export interface Settings {
  goal: 'flow' | 'cut';
  algorithm: string;
  plugins: string[];
  gap?: number;
  seed?: number;
  trace?: boolean;
}

export interface WorkerData extends Settings {
  /** One shared cell. The main thread sets it to 1 to ask for the best answer so far. */
  stop: Int32Array;
}

export interface Job extends Instance {
  /** When time is up, in the milliseconds of `now`. */
  deadline: number;
}

export type Status = Pick<Progress, 'stage' | 'lowerBound' | 'upperBound' | 'gap' | 'blocking'>;

/** A result in V8's serialisation, which the main thread need not unpack unless it turns out to be the last. */
export type PackedResult = Uint8Array;

export type Report =
  | { kind: 'ready'; warning?: string }
  | { kind: 'progress'; status: Status; result?: PackedResult }
  | { kind: 'done'; result: PackedResult }
  | { kind: 'refused'; code: ErrorCode; message: string };

/** Milliseconds on a clock that the threads share, and that is never set back. */
export function now(): number {
  return Number(process.hrtime.bigint()) / 1e6;
}
