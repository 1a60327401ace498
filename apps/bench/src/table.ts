/** Prints the head of a Markdown table, and returns a function that prints a row as soon as it is known. */
export function startTable(...columns: string[]): (...cells: string[]) => void {
  const printRow = (...cells: string[]): void => console.log(`| ${cells.join(' | ')} |`);
  printRow(...columns);
  printRow(...columns.map((_, i) => (i === 0 ? '---' : '--:')));
  return printRow;
}

export const count = (value: number): string => Math.round(value).toLocaleString('en-US');
export const ratio = (value: number): string => (value < 10 ? value.toPrecision(2) : count(value));
export const milliseconds = (value: number): string => `${ratio(value)} ms`;
export const megabytes = (bytes: number): string => `${count(bytes / 1e6)} MB`;
export const seconds = (ms: number): string => `${ratio(ms / 1000)} s`;
