/** A listing's place in the `rand()` order of one seed, from the hash of its id. */
export function shuffled(idHash: number, seed: number): number {
  let mixed = Math.imul(idHash ^ Math.imul(seed, 0x9e3779b1), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35);
  return (mixed ^ (mixed >>> 16)) >>> 0;
}
