// Usage: node scripts/speed/compare_js.ts CASES PEERS
// Races the npm package on a folder of cases (NAME.map, NAME.map.scen). PEERS is a folder in which
// pathfinding, l1-path-finder and ndarray are installed. Set-up is not counted, nor is the copy of
// its grid that pathfinding needs for each query.

import { readFileSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

import type * as Cjps from "../../src/js/index.js";

type Query = [x: number, y: number, goalX: number, goalY: number];
/** Readies a query, and returns the call that is timed. That gives the length. */
type Racer = (query: Query) => () => number;
interface Case {
  width: number;
  height: number;
  cells: Uint8Array;
  queries: Query[];
}

interface PathFinding {
  Grid: new (walls: number[][]) => { clone(): unknown };
  JumpPointFinder: new (options: object) => { findPath(...query: [...Query, unknown]): number[][] };
  DiagonalMovement: { OnlyWhenNoObstacles: number };
  Heuristic: { octile: unknown };
  Util: { pathLength(path: number[][]): number };
}
type Planner = (walls: unknown) => { search(...query: [...Query, number[]]): number };

// pathfinding takes up to seconds for one, so it and ours are compared on a sample.
const SAMPLED_QUERIES = 12;
const PASSES = 5;

const [folder, peers] = process.argv.slice(2);
if (peers === undefined) throw new Error("usage: node scripts/speed/compare_js.ts CASES PEERS");
const cjps = (await import(pathToFileURL("build/npm/index.js").href)) as typeof Cjps;
const peer = createRequire(resolve(peers, "package.json"));

function load(scenario: string): Case {
  const lines = (file: string) => readFileSync(file, "utf8").trim().split(/\r?\n/);
  const rows = lines(scenario.slice(0, -".scen".length)).slice(4);
  const cells = Uint8Array.from(rows.join(""), (letter) => Number(".GS".includes(letter)));
  const queries = lines(scenario)
    .slice(1)
    .map((line) => line.split(/\s+/).slice(4, 8).map(Number) as Query);
  return { width: rows[0].length, height: rows.length, cells, queries };
}

function ours({ width, height, cells }: Case, algorithm: string, moves: Cjps.Moves): Racer {
  const searcher = new cjps.Searcher(new cjps.Grid(width, height, cells), algorithm, { moves });
  return ([x, y, goalX, goalY]) => () => searcher.find([x, y], [goalX, goalY]).length;
}

function pathfinding({ width, height, cells }: Case): Racer {
  const { Grid, JumpPointFinder, DiagonalMovement, Heuristic, Util } =
    peer("pathfinding") as PathFinding;
  const row = (y: number) => Array.from(cells.subarray(y * width, (y + 1) * width), (c) => 1 - c);
  const grid = new Grid(Array.from({ length: height }, (_, y) => row(y)));
  const diagonalMovement = DiagonalMovement.OnlyWhenNoObstacles;
  const finder = new JumpPointFinder({ diagonalMovement, heuristic: Heuristic.octile });
  return (query) => {
    const copy = grid.clone();
    return () => Util.pathLength(finder.findPath(...query, copy));
  };
}

function l1PathFinder({ width, height, cells }: Case): Racer {
  const ndarray = peer("ndarray") as (data: Uint8Array, shape: number[]) => unknown;
  const walls = ndarray(cells.map((free) => 1 - free), [height, width]);
  const planner = (peer("l1-path-finder") as Planner)(walls);
  return ([x, y, goalX, goalY]) => () => planner.search(y, x, goalY, goalX, []);
}

/** Microseconds a query in the median pass, and the lengths, with 0 for no path. */
function time(racer: Racer, queries: Query[], passes: number) {
  const lengths: number[] = [];
  const totals = Array.from({ length: passes }, () =>
    queries.reduce((total, query, n) => {
      const call = racer(query);
      const began = performance.now();
      const length = call();
      const taken = performance.now() - began;
      lengths[n] = length === Infinity ? 0 : length;
      return total + taken;
    }, 0),
  );
  return { micros: (1000 * totals.sort((a, b) => a - b)[passes >> 1]) / queries.length, lengths };
}

/** The peer's time, and that over each of ours. NaN if the peer fails. */
function race(map: Case, make: (map: Case) => Racer, moves: Cjps.Moves, sampled: boolean) {
  const every = sampled ? Math.ceil(map.queries.length / SAMPLED_QUERIES) : 1;
  const queries = map.queries.filter((_, n) => n % every === every >> 1);
  try {
    const theirs = time(make(map), queries, sampled ? 1 : PASSES);
    const ratios = ["cjps", "cjps-lm"].map((algorithm) => {
      const { micros, lengths } = time(ours(map, algorithm, moves), queries, sampled ? 1 : PASSES);
      const unlike = lengths.filter((length, n) => Math.abs(length - theirs.lengths[n]) > 1e-6);
      if (unlike.length > 0) console.error(`${make.name}: ${unlike.length} lengths differ`);
      return theirs.micros / micros;
    });
    return [theirs.micros, ...ratios];
  } catch (error) {
    console.error(`${make.name}: ${String(error)}`);
    return [NaN, NaN, NaN];
  }
}

function print(name: string, values: number[]): void {
  console.log(`| ${name} | ${values.map((value) => value.toFixed(2)).join(" | ")} |`);
}

const columns = ["pathfinding", "l1-path-finder"].map((name) => `${name}, us | / cjps | / cjps-lm`);
console.log(`| Case | ${columns.join(" | ")} |\n| --- |${" ---: |".repeat(6)}`);
const table: number[][] = [];
for (const name of readdirSync(folder).filter((file) => file.endsWith(".map.scen"))) {
  const map = load(join(folder, name));
  table.push([...race(map, pathfinding, 8, true), ...race(map, l1PathFinder, 4, false)]);
  print(name.slice(0, -".map.scen".length), table[table.length - 1]);
  await new Promise((freed) => setTimeout(freed));
}
print(
  "geometric mean",
  table[0].map((_, column) => {
    const logs = table.map((row) => Math.log(row[column])).filter(Number.isFinite);
    return Math.exp(logs.reduce((sum, log) => sum + log, 0) / logs.length);
  }),
);
