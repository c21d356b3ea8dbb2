// The scene and its two searches, which live in module.cpp. They may take seconds, and so have a
// thread of their own.

import code from "cjps-page.wasm";

import { type Address, Wasm } from "../js/wasm.js";
import type { Cell, End, Picture, Scene } from "./types.js";

interface Functions {
  cjps_show_synthetic(side: number, density: number, seed: number): void;
  cjps_show_file(name: Address, bytes: Address, size: number, file: number): void;
  cjps_set_density(density: number): void;
  cjps_paint(...line: [...Cell, ...Cell, brush: number, free: boolean]): void;
  cjps_clear(): void;
  cjps_remember(): void;
  cjps_undo(): void;
  cjps_cancel_edit(): void;
  cjps_poll_change: (answer: Address) => void;
  cjps_has_path_at(density: number, answer: Address): void;
  cjps_move_end(goal: boolean, ...rest: [...Cell, answer: Address]): void;
  cjps_is_open(...all: [...Cell, answer: Address]): void;
  cjps_scene: (answer: Address) => void;
  cjps_search(side: number, expansions: number, answer: Address): void;
}

const STATUSES = ["found", "no path", "no path", "searching"] as const;

const wasm = new Wasm<Functions>(code);

/** Makes a call, and returns a function that reads the numbers of its answer in turn. */
function reader(call: (answer: Address) => void): () => number {
  call(wasm.scratch);
  let at = wasm.scratch >> 3;
  return () => wasm.doubles[at++];
}

function scene(): Scene {
  const next = reader(wasm.call.cjps_scene);
  const pair = (): Cell => [next(), next()];
  const [[width, height], start, goal] = [pair(), pair(), pair()];
  return { width, height, start, goal, density: next(), file: next(), canUndo: next() > 0 };
}

function search(side: number, expansions: number): Picture {
  const next = reader((answer) => wasm.call.cjps_search(side, expansions, answer));
  const cells = () => new Int32Array(wasm.bytes.buffer, next(), 2 * next()).slice();
  const status = STATUSES[next()];
  const counts = { status, length: next(), expanded: next(), suboptimal: next(), scanned: next() };
  const [width, height] = [next(), next()];
  const pixels = new Uint8Array(wasm.bytes.buffer, next(), width * height).slice();
  const [optimal, suboptimal, latest, path] = [cells(), cells(), cells(), cells()];
  return { counts, width, height, pixels, optimal, suboptimal, latest, path };
}

const isFree = (cell: Cell) => reader((answer) => wasm.call.cjps_is_open(...cell, answer))() !== 0;

// One that throws leaves the scene as it was.
const commands = {
  showMap: (side: number, density: number, seed: number) =>
    wasm.call.cjps_show_synthetic(side, density, seed),
  showFile(name: string, bytes: Uint8Array, file: number): Scene {
    wasm.withText(name, (text) =>
      wasm.withCopy(bytes, (at) => wasm.call.cjps_show_file(text, at, bytes.length, file)),
    );
    return scene();
  },
  setDensity: (density: number) => wasm.call.cjps_set_density(density),
  paint: (from: Cell, to: Cell, brush: number, free: boolean) =>
    wasm.call.cjps_paint(...from, ...to, brush, free),
  clear: () => wasm.call.cjps_clear(),
  remember: () => wasm.call.cjps_remember(),
  undo(): Scene {
    wasm.call.cjps_undo();
    return scene();
  },
  /** Returns to the state of the latest `remember`. */
  cancelEdit: () => wasm.call.cjps_cancel_edit(),
  /** True if the scene differs from the one at the previous call. */
  pollChange: () => reader(wasm.call.cjps_poll_change)() !== 0,
  hasPathAt: (density: number) =>
    reader((answer) => wasm.call.cjps_has_path_at(density, answer))() !== 0,
  /** False if the cell is blocked. */
  moveEnd: (end: End, to: Cell) =>
    reader((answer) => wasm.call.cjps_move_end(end === "goal", ...to, answer))() !== 0,
  isFree,
  /** Runs JPS and CJPS from their beginnings, for at most so many expansions. */
  search: (expansions: number) => ({
    scene: scene(),
    pictures: [search(0, expansions), search(1, expansions)],
  }),
};
export type Commands = typeof commands;
export type Reply = { result: unknown } | { failure: string };

onmessage = ({ data: [name, values] }: MessageEvent<[keyof Commands, unknown[]]>) => {
  let reply: Reply;
  try {
    reply = { result: (commands[name] as (...values: unknown[]) => unknown)(...values) };
  } catch (error) {
    reply = { failure: error instanceof Error ? error.message : String(error) };
  }
  postMessage(reply);
};
