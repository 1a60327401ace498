/** A seeded stream of numbers in [0, 1): a Weyl sequence through a 32-bit mixing function. The same on every platform. */
export function createRandom(seed: number): () => number {
  let state = Math.imul(seed | 0, 0x2c9277b5) ^ Math.floor(seed / 2 ** 32);
  return (): number => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return ((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32;
  };
}

/** Puts the items in a random order, in place. */
export function shuffle<List extends { length: number; [index: number]: unknown }>(
  items: List,
  random: () => number,
): List {
  for (let i = items.length - 1; i > 0; i--) {
    const j = Math.floor(random() * (i + 1));
    const item = items[i];
    items[i] = items[j];
    items[j] = item;
  }
  return items;
}
