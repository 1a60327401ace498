/** A name as a cell of a table, and back. */

/** A spreadsheet runs a cell that starts like this as a formula, unless an apostrophe comes first. */
const FORMULA = /^'*[=+\-@]/;
const NEGATIVE_NUMBER = /^-\d+(\.\d+)?$/;

export function nameToCell(name: string): string {
  const text = (FORMULA.test(name.trimStart()) && !NEGATIVE_NUMBER.test(name) ? "'" : '') + name;
  return /[\s",;|]|^[#%/{]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** The name in a cell, once its quotes are off. People do not see padding, or how an accent is stored. */
export function cellToName(cell: string): string {
  const text = cell.trim().normalize('NFC');
  return text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
}
