// The package against a search that shares no code with it.

import assert from "node:assert/strict";
import { test } from "node:test";

import { importPackage, lot } from "./tools.js";

const { ALGORITHMS, DistanceField, Grid, Searcher, cells, smooth } = await importPackage();

const STEPS = [[1, 0], [0, 1], [-1, 0], [0, -1], [1, 1], [1, -1], [-1, 1], [-1, -1]];

class World {
  constructor(below, moves) {
    Object.assign(this, { below, moves, width: 1 + below(140), height: 1 + below(40) });
    const percent = [0, 2, 10, 35][below(4)];
    const length = this.width * this.height;
    this.cells = Uint8Array.from({ length }, () => (below(100) < percent ? 0 : 1 + below(255)));
    this.grid = new Grid(this.width, this.height, this.cells);
  }

  point = () => [this.below(this.width), this.below(this.height)];
  index = ([x, y]) => y * this.width + x;
  free = (x, y) => x >= 0 && x < this.width && this.cells[y * this.width + x] > 0;
  allows = ([x, y], [dx, dy]) =>
    this.free(x + dx, y + dy) && this.free(x + dx, y) && this.free(x, y + dy);

  change() {
    const [x, y] = this.point();
    const free = this.below(2) === 0;
    const across = 1 + this.below(Math.min(this.width - x, 9));
    if (across === 1) this.grid.setFree([x, y], free);
    else this.grid.write([x, y], across, 1, new Uint8Array(across).fill(Number(free)));
    this.cells.fill(Number(free), this.index([x, y]), this.index([x + across, y]));
  }

  lengthsFrom(sources) {
    const lengths = new Float64Array(this.cells.length).fill(Infinity);
    const queue = sources.filter((source) => this.free(...source));
    for (const source of queue) lengths[this.index(source)] = 0;
    for (const at of queue) {
      for (const step of STEPS.slice(0, this.moves).filter((step) => this.allows(at, step))) {
        const to = [at[0] + step[0], at[1] + step[1]];
        const length = lengths[this.index(at)] + Math.hypot(...step);
        if (length > lengths[this.index(to)] - 1e-9) continue;
        lengths[this.index(to)] = length;
        queue.push(to);
      }
    }
    return lengths;
  }

  expectPath(path, start, length) {
    assert.equal(path.found, length < Infinity);
    expectClose(path.length, length);
    if (!path.found) return assert.deepEqual(path.waypoints, []);
    let walked = 0;
    const all = cells(path);
    assert.deepEqual(all[0], start);
    all.slice(1).forEach(([x, y], n) => {
      const step = [x - all[n][0], y - all[n][1]];
      assert.ok(this.allows(all[n], step) && (this.moves === 8 || step[0] * step[1] === 0));
      walked += Math.hypot(...step);
    });
    expectClose(walked, length);
  }
}

function expectClose(actual, expected) {
  assert.ok(actual === expected || Math.abs(actual - expected) < 1e-7, `${actual}: ${expected}`);
}

function inWorlds(name, check) {
  for (const moves of [8, 4]) {
    test(`${name}, with ${moves} moves`, () => {
      const below = lot(moves);
      for (let map = 0; map < 60; ++map) check(new World(below, moves));
    });
  }
}

inWorlds("every algorithm is optimal on a grid that changes", (world) => {
  const searchers = ALGORITHMS.filter((name) => world.moves === 8 || !/-[gb]$/.test(name)).map(
    (name) => new Searcher(world.grid, name, { moves: world.moves }),
  );
  for (let query = 0; query < 12; ++query) {
    world.change();
    const [start, goal] = [world.point(), world.point()];
    assert.equal(world.grid.isFree(start), world.free(...start));
    const length = world.lengthsFrom([start])[world.index(goal)];
    for (const searcher of searchers) {
      const path = searcher.find(start, goal);
      world.expectPath(path, start, length);
      if (path.found) assert.deepEqual(path.waypoints.at(-1), goal);
    }
  }
});

inWorlds("fields and several goals", (world) => {
  const sources = [world.point(), world.point(), world.point()];
  const field = new DistanceField(world.grid, [world.point()], { moves: world.moves });
  assert.equal(field.lengths.length, world.cells.length);
  const maxLength = world.below(2) === 0 ? 20.5 : undefined;
  field.compute(sources, { maxLength });
  const truth = world.lengthsFrom(sources);
  const limited = truth.map((length) => (length > maxLength ? Infinity : length));
  limited.forEach((length, n) => expectClose(field.lengths[n], length));
  const start = world.point();
  world.expectPath(field.pathFrom(start), start, limited[world.index(start)]);
  assert.deepEqual(field.next(start), cells(field.pathFrom(start))[1]);
  const searcher = new Searcher(world.grid, "cjps", { moves: world.moves });
  world.expectPath(searcher.findAny(start, sources), start, truth[world.index(start)]);
});

function withAWall() {
  const grid = new Grid(20, 10);
  grid.write([10, 0], 1, 9, new Uint8Array(9));
  return [grid, new Searcher(grid)];
}

test("limits and statuses", () => {
  const [grid, searcher] = withAWall();
  const status = (limits) => searcher.find([9, 0], [11, 0], limits).status;
  assert.equal(status({ maxLength: 20, maxExpansions: Infinity }), "found");
  assert.equal(status({ maxLength: 19.9 }), "over_limit");
  assert.equal(status({ maxExpansions: 1 }), "over_limit");
  assert.equal(searcher.find([-1, 0], [3, 3]).status, "blocked_endpoint");
  grid.setFree([10, 9], false);
  assert.equal(status(), "no_path");
  assert.deepEqual(searcher.findNearest([0, 4], [15, 4]).waypoints, [[0, 4], [9, 4]]);
});

test("a field's rasters", () => {
  const grid = Grid.fromRows(["...#.", "...##"], (cell) => cell === ".");
  const field = new DistanceField(grid, [[9, 9], [0, 0]]);
  assert.deepEqual([...field.nearestSource], [1, 1, 1, -1, -1, 1, 1, 1, -1, -1]);
  assert.deepEqual([...field.directions.slice(10, 14)], [0, -1, -1, -1]);
  field.compute([[4, 0]]);
  assert.deepEqual([field.nearestSource[4], field.directions.some(Boolean)], [0, false]);
});

test("smoothing", () => {
  const [grid, searcher] = withAWall();
  assert.deepEqual(smooth(grid, searcher.find([0, 0], [9, 4])), [[0, 0], [9, 4]]);
  const round = searcher.find([0, 0], [19, 0]);
  const line = smooth(grid, round);
  assert.deepEqual([line[0], line.at(-1)], [[0, 0], [19, 0]]);
  const lengths = line.slice(1).map(([x, y], n) => Math.hypot(x - line[n][0], y - line[n][1]));
  const length = lengths.reduce((sum, more) => sum + more);
  const overTheWall = Math.hypot(10, 8.5) + Math.hypot(9, 8.5);
  assert.ok(overTheWall < length && length < round.length, `${length}`);
  assert.deepEqual(smooth(grid, searcher.find([10, 0], [0, 0])), []);
  grid.setFree([10, 9], false);
  assert.throws(() => smooth(grid, round), /the path is blocked/);
});

test("bad arguments throw, and leave the module usable", () => {
  const [grid, searcher] = withAWall();
  const field = new DistanceField(grid, [[0, 0]]);
  const cases = [
    [() => new Grid(0, 5), RangeError, /is empty/],
    [() => new Grid(-2, -2, new Uint8Array(4)), RangeError, /is empty/],
    [() => new Grid(40_000, 1), RangeError, /past the limit/],
    [() => new Grid(2 ** 32 + 1, 1), RangeError, /beyond 32 bits/],
    [() => new Grid("3", 1), TypeError, /width must be a whole number, not "3"/],
    [() => new Grid(2, 2, new Uint8Array(3)), RangeError, /4 bytes, not 3/],
    [() => new Grid(2, 1, [1, 1]), TypeError, /cells must be a Uint8Array.*Grid.fromRows/],
    [() => new Grid([[0, 1]]), TypeError, /Grid.fromRows/],
    [() => Grid.fromRows([[0, 1]]), TypeError, /isFree must be a function/],
    [() => Grid.fromRows([[0, 1]], (cell) => cell), TypeError, /must be true or false, not 0/],
    [() => Grid.fromRows([[0, 1], [0]], Boolean), TypeError, /rows\[1\] must be 2 long/],
    [() => Grid.fromRows([0, 1], Boolean), TypeError, /an array of arrays/],
    [() => new Grid(2, 2, undefined, {}), TypeError, /too many arguments/],
    [() => new Searcher(searcher), TypeError, /grid must be a Grid/],
    [() => searcher.findNearest([0, 0], [1, 1], { maxLength: 1 }), TypeError, /too many/],
    [() => smooth(grid, { waypoints: [] }, { radius: 1 }), TypeError, /too many/],
    [() => new Grid(2, 2, new Float32Array(1)), TypeError, /cells must be a Uint8Array/],
    [() => grid.setFree([20, 0], true), RangeError, /outside the grid/],
    [() => grid.setFree([1, 0]), TypeError, /true or false/],
    [() => grid.write([19, 0], 2, 1, new Uint8Array(2)), RangeError, /./],
    [() => new Searcher({}), TypeError, /grid must be a Grid/],
    [() => new Searcher(grid, "jpß"), RangeError, /unknown algorithm 'jpß'; known: jps/],
    [() => new Searcher(grid, { moves: 4 }), TypeError, /algorithm must be a name/],
    [() => new Searcher(grid, "cjps", { moves: 6 }), TypeError, /4 or 8/],
    [() => new Searcher(grid, "jps-g", { moves: 4 }), RangeError, /needs eight moves/],
    [() => searcher.find([0.5, 0], [1, 1]), TypeError, /x of start must be a whole number/],
    [() => searcher.find([0, 0], { x: 1, y: 1 }), TypeError, /goal must be \[x, y\]/],
    [() => searcher.find([0, 0], [1, 1], { max_length: 3 }), TypeError, /unknown option/],
    [() => searcher.find([0, 0], [1, 1], { maxLength: NaN }), RangeError, /negative or NaN/],
    [() => searcher.findAny([0, 0], [1, 1]), TypeError, /goals\[0\] must be \[x, y\]/],
    [() => field.compute([[0, 0]], { maxLength: -1 }), RangeError, /negative/],
    [() => smooth(grid, null), TypeError, /path must be a Path/],
    [() => smooth(grid, { waypoints: [[0, 0], [2e9, 0]] }), RangeError, /leaves the grid/],
  ];
  // Often enough to use up the module's stack, if a failure left any of it behind.
  for (let round = 0; round < 1000; ++round) {
    for (const [call, kind, message] of cases) assert.throws(call, { name: kind.name, message });
  }
  assert.equal(searcher.find([9, 0], [11, 0]).length, 20);
  assert.equal(field.lengths[3], 3);
});

test("objects may be disposed of in any order, and twice", () => {
  const [grid, searcher] = withAWall();
  grid.dispose();
  grid.dispose();
  assert.throws(() => grid.isFree([0, 0]), /the grid has been disposed of/);
  assert.equal(searcher.find([9, 0], [11, 0]).length, 20);
  searcher.dispose();
  assert.throws(() => searcher.find([0, 0], [1, 1]), /the searcher has been disposed of/);
});

test("rows of other libraries, and cells read back", () => {
  const grid = Grid.fromRows([[0, 1, 0], [0, 0, 1]], (cell) => cell === 0);
  assert.deepEqual([grid.width, grid.height, ...grid.read()], [3, 2, 1, 0, 1, 1, 1, 0]);
  assert.deepEqual(Grid.fromRows([".@.", "..@"], (cell) => cell === ".").read(), grid.read());
  const field = new DistanceField(grid, [[0, 0]]);
  assert.deepEqual([[1, 1], [2, 0], [9, 9]].map(field.length, field), [2, Infinity, Infinity]);
});

test("objects work through proxies, however deep", () => {
  const deep = (object) =>
    new Proxy(object, {
      get(...asked) {
        const value = Reflect.get(...asked);
        return {}.toString.call(value) === "[object Object]" ? deep(value) : value;
      },
    });
  const grid = deep(new Grid(6, 1));
  const [searcher, field] = [new Searcher(grid), new DistanceField(grid, [[0, 0]])].map(deep);
  assert.equal(searcher.find([0, 0], [5, 0]).length, field.lengths[5]);
  for (const each of [grid, searcher, field]) each.dispose();
  assert.throws(() => grid.isFree([0, 0]), /disposed of/);
  assert.throws(() => searcher.find([0, 0], [5, 0]), /disposed of/);
  assert.throws(() => field.lengths, /disposed of/);
});
