import type { Backend } from '@multiflow/multiterminal';
import type { Highs } from 'highs';
import { createBackend } from './backend.js';

export interface LoadOptions {
  /** The address of `highs.wasm`, for a bundler that moves it. Under Node it is found without help. */
  locateFile?: (file: string) => string;
}

/** Loads the HiGHS solver, for the `backend` option of `maxMultiflow` and `minMultiwayCut`. One back end serves any number of runs. */
export async function loadHighs({ locateFile }: LoadOptions = {}): Promise<Backend> {
  const { default: instantiate } = await import('highs');
  const load = (): Promise<Highs> => instantiate({ ...(locateFile && { locateFile }) });
  return createBackend(await load(), load);
}
