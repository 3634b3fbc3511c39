export type Role = "follower" | "leader" | "alone";

/** Stands for the lead of one key, through a Web Lock. The browser hands it on when a tab closes. */
export class Election {
  readonly #name: string;
  readonly #onRole: (role: Role) => void;
  #withdraw: (() => void) | undefined;

  /** `onRole` is never called during another method. */
  constructor(name: string, onRole: (role: Role) => void) {
    this.#name = name;
    this.#onRole = onRole;
  }

  /** Queues for the lead or, with `steal`, takes it from whoever has it. */
  stand(steal: boolean): void {
    this.withdraw();
    const controller = new AbortController();
    const { signal } = controller;
    let led = false;
    const withdrawn = new Promise<void>((resolve) => {
      this.#withdraw = () => {
        controller.abort();
        resolve();
      };
    });
    const hold = async (): Promise<void> => {
      if (signal.aborted) return;
      led = true;
      this.#onRole("leader");
      await withdrawn;
    };
    // The API refuses a signal together with `steal`.
    const request = async (): Promise<void> =>
      navigator.locks.request(this.#name, steal ? { steal } : { signal }, hold);
    request().catch((error) => {
      if (signal.aborted) return;
      // An AbortError means that the lock was stolen. Anything else, that the API is missing or refuses.
      const stolen = led || error?.name === "AbortError";
      if (stolen) this.stand(false);
      this.#onRole(stolen ? "follower" : "alone");
    });
  }

  withdraw(): void {
    this.#withdraw?.();
  }
}
