import { wrong } from "./arguments.js";
import type { Address } from "./wasm.js";

declare global {
  interface SymbolConstructor {
    readonly dispose: unique symbol;
  }
}

type Destroy = (object: Address) => void;

const forgotten = new FinalizationRegistry<[Destroy, Address]>(([destroy, at]) => destroy(at));

// Enough to bring on a collection by itself.
const MOST_BALLAST = 64 << 20;

/** Owns an object in the module's memory. Its functions are bound, and so pass through a proxy. */
class Handle {
  #address: Address;
  /**
   * The collector notices the module's memory only when it grows, so that would creep upwards with
   * forgotten objects. It does count this buffer, whose pages are never touched.
   */
  ballast: ArrayBuffer | undefined;

  constructor(
    readonly kind: string,
    address: Address,
    readonly destroy: Destroy,
    aboutBytes: number,
  ) {
    this.#address = address;
    forgotten.register(this, [destroy, address], this);
    this.ballast = new ArrayBuffer(Math.min(aboutBytes, MOST_BALLAST));
  }

  readonly address = (): Address => {
    if (this.#address === 0) throw new Error(`the ${this.kind} has been disposed of`);
    return this.#address;
  };

  readonly dispose = (): void => {
    forgotten.unregister(this);
    this.destroy(this.#address);
    this.#address = 0;
    this.ballast = undefined;
  };
}

// A key, as a private field could not be read through a proxy, such as those of Vue.
const HANDLE = Symbol("handle");

/** What lives in the module's memory, until it is disposed of or collected. */
export abstract class Resource {
  /** @internal */
  declare readonly [HANDLE]: Handle;

  /** @internal */
  constructor(kind: string, address: Address, destroy: Destroy, aboutBytes: number) {
    Object.defineProperty(this, HANDLE, {
      value: new Handle(kind, address, destroy, aboutBytes),
      configurable: true, // or a proxy could not return a proxy of it
    });
  }

  /** Frees its memory now. That of a grid stays for as long as something else uses it. */
  dispose(): void {
    this[HANDLE].dispose();
  }

  [Symbol.dispose](): void {
    this.dispose();
  }
}

/** @internal */
export function addressOf(object: Resource, kind: string, expected = `a ${kind}`): Address {
  const handle = (object as Resource | undefined)?.[HANDLE];
  if (handle?.kind !== kind) throw wrong(kind, expected, object);
  return handle.address();
}
