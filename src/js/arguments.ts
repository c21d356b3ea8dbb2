// WebAssembly would turn any value into some number, so each is checked first.

import { wasm } from "./module.js";
import type { Point, Rule, TimedPath } from "./types.js";
import type { Address } from "./wasm.js";

function shown(value: unknown): string {
  if (Array.isArray(value)) return `an array of ${value.length}`;
  if (typeof value === "object" && value !== null) return "an object";
  return typeof value === "string" ? `"${value}"` : String(value);
}

export function wrong(name: string, expected: string, value: unknown): TypeError {
  return new TypeError(`${name} must be ${expected}, not ${shown(value)}`);
}

export function integer(value: unknown, name: string): number {
  if (typeof value !== "number" || !Number.isInteger(value)) {
    throw wrong(name, "a whole number", value);
  }
  if ((value | 0) !== value) throw new RangeError(`${name} is ${value}, which is beyond 32 bits`);
  return value;
}

export function flag(value: unknown, name: string): boolean {
  if (typeof value !== "boolean") throw wrong(name, "true or false", value);
  return value;
}

/** Functions of one argument take no such care, as `map` gives its callback three. */
export function noMore(more: unknown[]): void {
  const surplus = more.find((value) => value !== undefined);
  if (surplus !== undefined) throw new TypeError(`too many arguments: ${shown(surplus)} is extra`);
}

const ROWS = "For rows, in which 1 is often a wall, there is Grid.fromRows(rows, isFree)";

export function notRows(width: unknown): void {
  if (Array.isArray(width)) throw new TypeError(`width must be a whole number. ${ROWS}`);
}

export function point(value: unknown, name: string): [number, number] {
  const pair = value as ArrayLike<unknown> | null | undefined;
  if (typeof pair !== "object" || pair?.length !== 2) throw wrong(name, "[x, y]", value);
  return [integer(pair[0], `x of ${name}`), integer(pair[1], `y of ${name}`)];
}

export function timedWaypoints(path: TimedPath): TimedPath["waypoints"] {
  if (!Array.isArray(path?.waypoints)) throw wrong("path", "a TimedPath", path);
  return path.waypoints.map((each) => {
    if (each?.length !== 3) throw wrong("a waypoint", "[x, y, time]", each);
    return [integer(each[0], "x"), integer(each[1], "y"), integer(each[2], "time")];
  });
}

/** Lends `use` the name of an algorithm, or null for the default. */
export function withName<Result>(name: unknown, use: (text: Address) => Result): Result {
  if (name === undefined) return use(0);
  if (typeof name !== "string") throw wrong("algorithm", "a name", name);
  return wasm.withText(name, use);
}

/** Lends `use` a copy in the module's memory. */
export function withPoints<Result>(
  points: readonly Point[],
  name: string,
  use: (block: Address, count: number) => Result,
): Result {
  if (!Array.isArray(points)) throw wrong(name, "an array of [x, y]", points);
  const numbers = new Int32Array(2 * points.length);
  for (let n = 0; n < points.length; ++n) numbers.set(point(points[n], `${name}[${n}]`), 2 * n);
  return wasm.withCopy(numbers, (block) => use(block, numbers.length / 2));
}

/** Likewise, for a byte to each cell of a rectangle. */
export function withCells<Result>(
  cells: ArrayBufferView,
  count: number,
  use: (block: Address) => Result,
): Result {
  if (!ArrayBuffer.isView(cells) || (cells as Uint8Array).BYTES_PER_ELEMENT !== 1) {
    const error = wrong("cells", "a Uint8Array", cells);
    if (Array.isArray(cells)) error.message += `. ${ROWS}`;
    throw error;
  }
  if (cells.byteLength !== count) {
    throw new RangeError(`cells must be width x height = ${count} bytes, not ${cells.byteLength}`);
  }
  return wasm.withCopy(cells, use);
}

/** A misspelt option would otherwise do nothing. */
export function options<Options extends object>(given: Options, ...known: (keyof Options)[]): void {
  if (typeof given !== "object" || given === null) throw wrong("options", "an object", given);
  const unknown = Object.keys(given).find((key) => !known.includes(key as keyof Options));
  if (unknown !== undefined) {
    throw new TypeError(`unknown option "${unknown}"; known: ${known.join(", ")}`);
  }
}

export function limit(value: unknown = Infinity, name: string): number {
  if (typeof value !== "number") throw wrong(name, "a number", value);
  if (!(value >= 0)) throw new RangeError(`${name} must not be negative or NaN`);
  return value;
}

/** Returns the rule as the argument `moves` of cjps.h. */
export function rule({ moves = 8, cutCorners = false }: Rule): number {
  const CUT_CORNERS = 9;
  if (moves !== 4 && moves !== 8) throw wrong("moves", "4 or 8", moves);
  if (!flag(cutCorners, "cutCorners")) return moves;
  if (moves === 4) throw new RangeError("with four moves there is no corner to cut");
  return CUT_CORNERS;
}
