/**
 * A base class that can be extended both with `class` and in the ES5 way, by `Base.call(this, …)`,
 * which a real class forbids.
 */
export type Es5Class<Instance, Args extends unknown[]> = (new (...args: Args) => Instance) & {
  call(instance: Instance, ...args: Args): void;
  readonly prototype: Instance;
};

export function es5Class<Instance, Args extends unknown[]>(
  construct: (this: Instance, ...args: Args) => void,
  methods: Partial<Instance> & ThisType<Instance>,
): Es5Class<Instance, Args> {
  Object.assign(construct.prototype, methods);
  return construct as unknown as Es5Class<Instance, Args>;
}
