import { MultiflowError } from '@multiflow/graph';
import { quote } from '@multiflow/graph/internal';

export type Palette = Record<'paper' | 'ink' | 'muted' | 'idle' | 'flow' | 'cut' | 'terminal' | 'lonely', string>;

/** Okabe and Ito's hues, which colour-blind readers can tell apart. Dashes, size and rings repeat what they say. */
const PALETTES: Record<'light' | 'dark', Palette> = {
  light: {
    paper: '#ffffff',
    ink: '#17212b',
    muted: '#586572',
    idle: '#b4bec8',
    flow: '#0072b2',
    cut: '#d55e00',
    terminal: '#17212b',
    lonely: '#cc79a7',
  },
  dark: {
    paper: '#10161d',
    ink: '#e9eef3',
    muted: '#9aa8b5',
    idle: '#46535f',
    flow: '#56b4e9',
    cut: '#f08a24',
    terminal: '#e9eef3',
    lonely: '#cc79a7',
  },
};

export const FONT = 'system-ui, -apple-system, Segoe UI, Helvetica, Arial, sans-serif';

export function choosePalette(theme: 'light' | 'dark' = 'light'): Palette {
  if (theme === 'light' || theme === 'dark') return PALETTES[theme];
  throw new MultiflowError('INVALID_OPTION', `theme is ${quote(theme)}, but must be "light" or "dark"`);
}
