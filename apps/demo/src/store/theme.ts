import { signal } from '@preact/signals-core';

const system = matchMedia('(prefers-color-scheme: dark)');

/** It follows the system until the user switches it. */
export const dark = signal(system.matches);

system.addEventListener('change', () => {
  dark.value = system.matches;
});
