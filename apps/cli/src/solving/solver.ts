import { deserialize } from 'node:v8';
import { Worker } from 'node:worker_threads';
import { type Instance, MultiflowError } from '@multiflow/graph';
import type { MultiflowResult } from '@multiflow/multiterminal';
import { causeOf } from '../failure.js';
import { now, type PackedResult, type Report, type Settings, type Status, type WorkerData } from './protocol.js';

type Stop = NonNullable<MultiflowResult['stopped']>;
type Event = Report | { kind: 'died'; cause: string };

/** The longest delay that a timer takes. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** How long the worker gets to answer by itself, once asked. A larger answer takes longer to check and to pack. */
function graceMs(cause: Stop, limitMs: number, edgeCount: number): number {
  const forSize = edgeCount / 500;
  return 400 + (cause === 'signal' ? forSize : Math.min(forSize, limitMs / 25));
}

/** Solves one instance after another in a worker thread, which it ends and replaces if it overruns or dies. */
export class Solver {
  private readonly stop = new Int32Array(new SharedArrayBuffer(4));
  private worker: Worker | undefined;
  private started: Promise<Event> | undefined;
  private listener: (event: Event) => void = () => {};
  private askToStop: ((cause: Stop) => void) | undefined;
  /** Why there is no back end, if one was wanted. */
  private backendWarning: string | undefined;

  constructor(private readonly settings: Settings) {}

  /** Starts the worker, if none is running, so that it loads while the main thread reads. */
  start(): void {
    if (this.worker) return;
    const workerData: WorkerData = { ...this.settings, stop: this.stop };
    // The bundle puts worker.js beside every chunk. What a plugin prints must not end up in the answer.
    const worker = new Worker(new URL('./worker.js', import.meta.url), { workerData, stdout: true });
    worker.stdout.on('data', (bytes) => process.stderr.write(bytes));
    const hear = (event: Event): void => {
      if (this.worker !== worker) return;
      if (event.kind === 'died') this.worker = undefined;
      this.listener(event);
    };
    worker.on('message', hear);
    worker.on('error', (error) => hear({ kind: 'died', cause: causeOf(error) }));
    worker.on('exit', (code) => hear({ kind: 'died', cause: `it exited with status ${code}` }));
    this.worker = worker;
    this.started = new Promise((resolve) => {
      this.listener = resolve;
    });
  }

  /** Waits until the algorithm is loaded. Throws if it is unknown, or a plugin is bad. */
  async ready(): Promise<void> {
    const event = await this.started;
    if (event?.kind === 'refused') throw new MultiflowError(event.code, event.message);
    if (event?.kind === 'died') throw new Error(`the solver did not start: ${event.cause}`);
    if (event?.kind === 'ready') this.backendWarning = event.warning;
  }

  /** Asks for the best answer so far. False if nothing is being solved. */
  interrupt(): boolean {
    this.askToStop?.('signal');
    return this.askToStop !== undefined;
  }

  /**
   * The answer, or the best so far once `limitMs` have passed since `start`. The time limit waits for a first answer;
   * an interrupt does not, and then gives none.
   */
  solve(
    { network, terminals }: Instance,
    { start, limitMs }: { start: number; limitMs: number },
    onStatus: (status: Status) => void,
  ): Promise<MultiflowResult | undefined> {
    return new Promise((resolve, reject) => {
      const timers: NodeJS.Timeout[] = [];
      let saved: PackedResult | undefined;
      let stopped: Stop | undefined;
      let overdue = false;

      const finish = (error: Error | undefined, amend: Partial<MultiflowResult> = {}): void => {
        for (const timer of timers) clearTimeout(timer);
        this.askToStop = undefined;
        this.listener = (): void => {};
        if (error) reject(error);
        else resolve(saved && this.unpack(saved, stopped, amend));
      };
      const endWorker = (): void => {
        overdue = true;
        if (!saved && stopped === 'time-limit') return;
        void this.worker?.terminate();
        this.worker = undefined;
        finish(undefined, { stopped, guarantee: {} });
      };
      this.askToStop = (cause: Stop): void => {
        if (stopped === 'signal') return;
        stopped = cause;
        Atomics.store(this.stop, 0, 1);
        timers.push(setTimeout(endWorker, graceMs(cause, limitMs, network.edgeCount)));
      };
      this.listener = (event: Event): void => {
        if (event.kind === 'progress') {
          onStatus(event.status);
          // After a first answer that came late, the worker gets its grace anew.
          if (overdue && !saved && event.result) this.askToStop?.('time-limit');
          saved = event.result ?? saved;
        } else if (event.kind === 'done') {
          saved = event.result;
          finish(undefined);
        } else if (event.kind === 'refused') finish(new MultiflowError(event.code, event.message));
        else if (event.kind === 'died') {
          const failure = `the solver failed (${event.cause})`;
          const warnings = [`${failure}; this is its best answer until then`];
          finish(saved ? undefined : new Error(failure), { stopped, guarantee: {}, warnings });
        }
      };

      const deadline = start + limitMs;
      Atomics.store(this.stop, 0, 0);
      this.worker?.postMessage({ network, terminals, deadline });
      if (!this.worker) this.listener({ kind: 'died', cause: 'it ended between two files' });
      else if (limitMs < LONGEST_TIMER_MS) {
        timers.push(setTimeout(() => this.askToStop?.('time-limit'), Math.max(0, deadline - now())));
      }
    });
  }

  /** The worker sees only a signal, so the cause of a stop is the one known here. */
  private unpack(packed: PackedResult, cause: Stop | undefined, amend: Partial<MultiflowResult>): MultiflowResult {
    const result: MultiflowResult = deserialize(packed);
    const warnings = [...result.warnings, ...(amend.warnings ?? [])];
    if (this.backendWarning) warnings.push(this.backendWarning);
    return { ...result, stopped: result.stopped && (cause ?? result.stopped), ...amend, warnings };
  }
}
