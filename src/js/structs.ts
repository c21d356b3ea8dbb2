// Writes and reads the structures of cjps.h. Those of one call lie in the module's scratch block.

import * as check from "./arguments.js";
import { wasm } from "./module.js";
import type { Limits, Path, Status, TimedPath } from "./types.js";
import type { Address } from "./wasm.js";

type Pair = [x: number, y: number];

const FIRST_POINT = wasm.scratch;
const SECOND_POINT = wasm.scratch + 8;
const LIMITS = wasm.scratch + 16;
/** Receives the result of a call. */
export const RESULT = wasm.scratch + 32;

const ZERO_LIMIT = -(2 ** 63); // CJPS_ZERO_LIMIT
const STATUSES: readonly Status[] = ["found", "no_path", "blocked_endpoint", "over_limit"];
// The offsets of the members of both kinds of path, in words of 32 bits.
const [LENGTH, COUNT, WAYPOINTS] = [2, 4, 5];

export function firstPoint(point: Pair, at = FIRST_POINT): Address {
  wasm.ints[at >> 2] = point[0];
  wasm.ints[(at >> 2) + 1] = point[1];
  return at;
}

export const secondPoint = (point: Pair): Address => firstPoint(point, SECOND_POINT);

export function limitsAt({ maxLength, maxExpansions }: Limits): Address {
  const maxCount = Math.min(check.limit(maxExpansions, "maxExpansions"), 2 ** 62);
  const expansions = Math.floor(maxCount) || ZERO_LIMIT;
  wasm.doubles[LIMITS >> 3] = check.limit(maxLength, "maxLength") || ZERO_LIMIT;
  wasm.ints[(LIMITS >> 2) + 2] = expansions % 2 ** 32;
  wasm.ints[(LIMITS >> 2) + 3] = expansions / 2 ** 32;
  return LIMITS;
}

/** A result that is a pointer, a count or a flag. */
export const readInt = (): number => wasm.ints[RESULT >> 2];

/** Calls a function that makes an object, and returns the object. */
export function created(make: (made: Address) => void): Address {
  make(RESULT);
  return readInt();
}

export function readPoints(first: Address, count: number): Pair[] {
  const { ints } = wasm;
  const points: Pair[] = [];
  for (let at = first >> 2; points.length < count; at += 2) points.push([ints[at], ints[at + 1]]);
  return points;
}

const member = (offset: number) => wasm.ints[(RESULT >> 2) + offset];

export function readPath(): Path {
  const status = STATUSES[readInt()];
  const found = status === "found";
  const length = found ? wasm.doubles[(RESULT + 4 * LENGTH) >> 3] : Infinity;
  return { found, status, length, waypoints: readPoints(member(WAYPOINTS), member(COUNT)) };
}

// Every time fits in the low half of its 64 bits.
export function readTimedPath(): TimedPath {
  const status = STATUSES[readInt()];
  const found = status === "found";
  const waypoints = Array.from({ length: member(COUNT) }, (_, n): TimedPath["waypoints"][0] => {
    const at = (member(WAYPOINTS) >> 2) + 4 * n;
    return [wasm.ints[at], wasm.ints[at + 1], wasm.ints[at + 2]];
  });
  const arrival = found ? member(LENGTH) : Infinity;
  return { found, status, arrival, length: arrival - (waypoints[0]?.[2] ?? 0), waypoints };
}

/** Lends `use` a copy of a path in the module's memory. */
export function withTimedPath(path: TimedPath, use: (path: Address) => void): void {
  const waypoints = check.timedWaypoints(path);
  const numbers = Int32Array.from(waypoints.flatMap(([x, y, time]) => [x, y, time, time >> 31]));
  wasm.withCopy(numbers, (block) => {
    const status = STATUSES.indexOf(waypoints.length > 0 ? "found" : "no_path");
    wasm.withCopy(Int32Array.of(status, 0, 0, 0, waypoints.length, block), use);
  });
}
