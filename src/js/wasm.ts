// Loads a module whose functions return the error codes of cjps.h, and calls it.

export type Address = number;

interface Runtime {
  memory: WebAssembly.Memory;
  _initialize(): void;
  cjps_last_error(): Address;
  malloc(bytes: number): Address;
  free(block: Address): void;
}

const ERROR_ARGUMENT = 1;
const SCRATCH_BYTES = 256;
const PAGE_BYTES = 1 << 16;

export class Wasm<Functions> {
  /** The module's functions. Each throws if it returns an error code. */
  readonly call: Functions;
  /** The same without that check, for other results and for calls that must be very quick. */
  readonly raw: Functions & Runtime;
  /** A small block for the arguments and the result of a call. */
  readonly scratch: Address;
  // Views of its memory, which are replaced when that grows.
  bytes!: Uint8Array<ArrayBuffer>;
  ints!: Int32Array;
  floats!: Float32Array;
  doubles!: Float64Array;

  constructor(hexadecimal: string) {
    const module = new WebAssembly.Module(Uint8Array.fromHex(hexadecimal));
    const { exports } = new WebAssembly.Instance(module, {
      env: { emscripten_notify_memory_growth: () => this.#grow(this.raw.memory) },
      wasi_snapshot_preview1: {
        environ_sizes_get: (count: Address, size: Address) =>
          (this.ints[count >> 2] = this.ints[size >> 2] = 0),
        environ_get: () => 0,
        fd_close: () => 0, // the module opens no file
        clock_time_get: (_clock: number, _precision: bigint, result: Address) => {
          const nanoseconds = BigInt(Math.round(performance.now() * 1e6));
          new DataView(this.bytes.buffer).setBigInt64(result, nanoseconds, true);
          return 0;
        },
        proc_exit: () => {
          throw new Error("cjps: the module has stopped");
        },
      },
    });
    this.raw = exports as unknown as Functions & Runtime;
    this.#view(this.raw.memory);
    this.raw._initialize();
    this.scratch = this.raw.malloc(SCRATCH_BYTES);
    const checked = Object.entries(exports).map(([name, value]) => [
      name,
      typeof value === "function" ? this.#checked(value as () => number) : value,
    ]);
    this.call = Object.fromEntries(checked) as Functions;
  }

  /** Throws if a function has returned an error code. */
  throwIf(code: number): void {
    if (code === 0) return;
    const message = this.text(this.raw.cjps_last_error());
    throw code === ERROR_ARGUMENT ? new RangeError(message) : new Error(message);
  }

  /** Lends `use` so many bytes of the module's memory. */
  withRoom<Result>(bytes: number, use: (block: Address) => Result): Result {
    const block = this.raw.malloc(Math.min(bytes, 2 ** 31));
    if (block === 0) throw new Error("out of memory");
    try {
      return use(block);
    } finally {
      this.raw.free(block);
    }
  }

  withCopy<Result>(data: ArrayBufferView, use: (block: Address) => Result): Result {
    return this.withRoom(data.byteLength, (block) => {
      this.bytes.set(new Uint8Array(data.buffer, data.byteOffset, data.byteLength), block);
      return use(block);
    });
  }

  /** The copy ends with a zero, so any zero within the text is spelt out. */
  withText<Result>(text: string, use: (block: Address) => Result): Result {
    const ended = `${text.replaceAll("\0", "\\0")}\0`;
    // Under jsdom there is neither class, and only an error's message needs more than ASCII.
    const bytes =
      typeof TextEncoder === "function"
        ? new TextEncoder().encode(ended)
        : Uint8Array.from(ended.replace(/[\u0080-\uffff]/g, "?"), (letter) => letter.charCodeAt(0));
    return this.withCopy(bytes, use);
  }

  /** Reads text that ends with a zero. */
  text(at: Address): string {
    const bytes = this.bytes.subarray(at, this.bytes.indexOf(0, at));
    if (typeof TextDecoder === "function") return new TextDecoder().decode(bytes);
    return String.fromCharCode(...bytes);
  }

  // The module asks for no more than it needs, and each growth may bring on a full collection.
  #grow(memory: WebAssembly.Memory): void {
    try {
      memory.grow(Math.floor(memory.buffer.byteLength / PAGE_BYTES / 2));
    } catch {
      // The memory is near its limit, but the module already has what it asked for.
    }
    this.#view(memory);
  }

  #view({ buffer }: WebAssembly.Memory): void {
    this.bytes = new Uint8Array(buffer);
    this.ints = new Int32Array(buffer);
    this.floats = new Float32Array(buffer);
    this.doubles = new Float64Array(buffer);
  }

  #checked(exported: (...values: unknown[]) => number) {
    return (...values: unknown[]): void => this.throwIf(exported(...values));
  }
}
