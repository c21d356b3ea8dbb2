import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const BUILD = process.env.CJPS_BUILD ?? join(ROOT, "build");

export const importPackage = () => import(pathToFileURL(join(BUILD, "npm/index.js")));

export function run(program, words, cwd) {
  return execFileSync(program, words, { cwd, encoding: "utf8" });
}

const BENCH = process.env.CJPS_BENCH ?? join(BUILD, "cjps-bench");
export const bench = (...words) => run(BENCH, words);

/** An empty folder, which lasts until the end of the file's tests. */
export function folder() {
  const path = mkdtempSync(join(tmpdir(), "cjps test é "));
  after(() => rmSync(path, { recursive: true }));
  return path;
}

/** Returns a function that draws whole numbers below its argument. */
export function lot(seed) {
  return (bound) => (seed = (seed * 48271) % 0x7fffffff) % bound;
}
