// Values for the probes, which are only compiled and never run.

export interface Job {
  id: number;
}

export declare const job: Job;
export declare const poll: { key: ["job", number]; fetcher: () => Promise<Job>; interval: number };
export declare const wait: typeof poll & { until: (job: Job) => boolean };
export declare const greet: (name: string) => void;
export declare const listener: () => void;

export declare function pass<Args extends unknown[], Result>(
  callback: (...args: Args) => Result,
  ...args: Args
): Result;
export declare function wrap<Args extends unknown[], Result>(
  original: (...args: Args) => Result,
): (...args: Args) => Result;
/** Typed as the mocks of Vitest and Jest are. */
export declare function mock<Original extends (...args: never) => unknown>(
  original: Original,
): (...args: Parameters<Original>) => ReturnType<Original>;

export declare function passClass<Args extends unknown[], Instance>(
  original: new (...args: Args) => Instance,
  ...args: Args
): Instance;
export declare function wrapClass<Args extends unknown[], Instance>(
  original: new (...args: Args) => Instance,
): (...args: Args) => Instance;
export declare function mockClass<Original extends new (...args: never) => unknown>(
  original: Original,
): (...args: ConstructorParameters<Original>) => InstanceType<Original>;
