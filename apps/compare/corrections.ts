/** The commit that the working tree is compared with. Moving it on empties the list below. */
export const LAST_RELEASE = "4a13ef0";

/**
 * The results that were wrong in the last release, and so may differ from it. Each has:
 *
 * - `row`: the "Now" cell of its row in the changelog's newest release.
 * - `areas`: the comparisons in which it can show.
 * - `explains(difference)`: whether this is that very difference. `harness/difference.ts` says what it is given.
 * - `addsEntry`, if all that it does is add an entry, such as a warning. The rest of the trace is then still compared.
 */
export const CORRECTIONS = [];
