import type { MultiflowResult } from '@multiflow/multiterminal';

export type Half = 'flow' | 'cut';

export function boundOf({ flow, cut }: MultiflowResult, half: Half): number {
  return half === 'flow' ? flow.upperBound : cut.lowerBound;
}

export function isProven(result: MultiflowResult, half: Half): boolean {
  return result[half].value === boundOf(result, half);
}
