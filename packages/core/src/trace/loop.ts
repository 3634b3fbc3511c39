/**
 * Calls `begin` at each turn of a loop, and what that returns when the loop's body asks for the next tick or ends the
 * loop. The loop gives the same promises as before, so its timing stays.
 */
export function followLoop(loop: AsyncGenerator<unknown>, begin: () => (() => void) | undefined): void {
  let endTurn: (() => void) | undefined;
  for (const name of ["next", "return", "throw"] as const) {
    const method = loop[name];
    loop[name] = (value?: unknown) => {
      endTurn?.();
      endTurn = undefined;
      const result = method.call(loop, value);
      const onTurn = ({ done }: IteratorResult<unknown>): void => {
        endTurn?.();
        endTurn = done ? undefined : begin();
      };
      // The loop's own caller hears of a rejection.
      result.then(onTurn, () => {});
      return result;
    };
  }
}
