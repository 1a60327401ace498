import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { Suite } from './suite.js';

export function median(values: readonly number[]): number {
  const sorted = [...values].sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The median of the ratios of times taken side by side, which cancels most of a machine's drift. */
export function pairedRatio(ours: readonly number[], theirs: readonly number[]): number {
  return median(ours.map((time, run) => time / theirs[run]));
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

export function repeat<Result>(runs: number, action: (run: number) => Result): Result[] {
  return Array.from({ length: runs }, (_, run) => action(run));
}

export function timed<Result>(action: () => Result): { result: Result; ms: number } {
  const start = performance.now();
  const result = action();
  return { result, ms: performance.now() - start };
}

export function checkAgreement(name: string, values: Record<string, number>): void {
  if (new Set(Object.values(values)).size > 1)
    throw new Error(`${name}: the answers differ: ${JSON.stringify(values)}`);
}

/** The most memory that this process has held. On Linux, `maxRSS` would count its parent's too. */
export function peakBytes(): number {
  const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : '';
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}

/** Runs a program to its end, and returns its output and its whole time; or nothing if it was stopped. */
export function runProgram(
  program: string,
  parameters: string[],
  seconds?: number,
): { output: string; ms: number } | undefined {
  const timeout = seconds && Math.ceil(1000 * seconds);
  const { result, ms } = timed(() => spawnSync(program, parameters, { encoding: 'utf8', timeout, maxBuffer: 2 ** 30 }));
  if ((result.error as NodeJS.ErrnoException | undefined)?.code === 'ETIMEDOUT') return undefined;
  if (result.status === 0) return { output: result.stdout, ms };
  throw new Error(`${program} failed: ${result.error?.message ?? (result.stderr.trim() || result.signal)}`);
}

/** Calls a suite's `probe` in a new process, where no code is compiled yet and no memory has been used. */
export function inFreshProcess<Result>(suite: Suite, ...parameters: string[]): Result {
  const bundle = fileURLToPath(import.meta.url);
  return JSON.parse(runProgram(process.execPath, [bundle, '--probe', '--', suite.name, ...parameters])?.output ?? '');
}
