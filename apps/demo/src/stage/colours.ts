const ROLES = [
  'paper',
  'ink',
  'muted',
  'idle',
  'faint',
  'flow',
  'cut',
  'lonely',
  'send',
  'receive',
  'on-receive',
] as const;

export type Colours = Record<(typeof ROLES)[number], string>;

/** The style sheet is the one place that holds the colours of each theme. */
export function readColours(): Colours {
  const style = getComputedStyle(document.documentElement);
  return Object.fromEntries(ROLES.map((role) => [role, style.getPropertyValue(`--${role}`).trim()])) as Colours;
}
