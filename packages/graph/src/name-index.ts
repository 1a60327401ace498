/** What `NameIndex.get` gives for a name that stands in the list more than once. */
export const REPEATED = -1;

/** A `Map` holds at most 2^24 entries, which is below the limit on nodes. */
const MAP_SIZE = 2 ** 24 - 1;

/** Where each name stands in a list. */
export class NameIndex {
  private readonly maps = [new Map<string, number>()];
  /** The first name to stand in the list twice. */
  readonly repeated: string | undefined;

  constructor(names: readonly (string | undefined)[]) {
    const { maps } = this;
    for (let i = 0; i < names.length; i++) {
      const name = names[i];
      if (name === undefined) continue;
      const holder = maps.find((map) => map.has(name));
      if (holder) this.repeated ??= name;
      else if (maps[0].size === MAP_SIZE) maps.unshift(new Map());
      (holder ?? maps[0]).set(name, holder ? REPEATED : i);
    }
  }

  get(name: string): number | undefined {
    for (const map of this.maps) {
      const index = map.get(name);
      if (index !== undefined) return index;
    }
    return undefined;
  }
}

const indexes = new WeakMap<readonly unknown[], NameIndex>();

/** The index of a list that never changes, built once. */
export function indexOfNames(names: readonly (string | undefined)[]): NameIndex {
  const index = indexes.get(names) ?? new NameIndex(names);
  indexes.set(names, index);
  return index;
}
