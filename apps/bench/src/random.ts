let seed = 1;

/** A whole number below `bound`, from the same sequence in every run. */
export function random(bound: number): number {
  seed = (seed * 48_271) % 2_147_483_647;
  return seed % bound;
}
