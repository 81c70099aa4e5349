/** The part of the runtime that we use; it ships no types. */
declare module "@observablehq/runtime" {
  export interface Variable {
    define(name: string | null, inputs: readonly string[], definition: (...inputs: never[]) => unknown): Variable;
    delete(): Variable;
  }

  export interface Module {
    variable(
      observer?: true | { pending?(): void; fulfilled?(value: unknown): void; rejected?(error: unknown): void },
    ): Variable;
  }

  export class Runtime {
    constructor(builtins: object, global: (name: string) => unknown);
    module(): Module;
    dispose(): void;
    /** Schedules `_computeNow`; writable for this purpose. */
    _computeSoon: () => Promise<void>;
    _computeNow(): Promise<void>;
    _computing: Promise<void> | null;
  }
}
