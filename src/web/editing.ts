// Changes the scene by mouse, touch and keyboard.

import { element } from "./elements.js";
import { ask } from "./engine.js";
import type { Cell, End, Scene } from "./types.js";

export interface Editor {
  /** The state that was last drawn. */
  scene(): Scene;
  /** Follows a change that has been asked for, and shows its outcome. */
  change(done: Promise<unknown>): void;
  /** Shows why a change was refused. The searches stay where they are. */
  report(error: unknown): void;
  /** Only the cursor has moved, appeared or gone. */
  cursorMoved(): void;
  say(text: string): void;
}

// How near an end must be to be picked up, in CSS pixels.
const REACH_OF_A_MOUSE = 13;
const REACH_OF_A_FINGER = 22;

// A brush is so wide, as a share of the map, that its line can be seen.
const BRUSHES_PER_SIDE = 128;
const ERASERS_PER_SIDE = 32;
const LONG_MOVES_PER_SIDE = 16;

const ARROWS: Partial<Record<string, Cell>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const END_KEYS: Partial<Record<string, End>> = { s: "start", g: "goal" };

function share({ width, height }: Scene, parts: number): number {
  return Math.ceil(Math.max(width, height) / parts);
}

function onTheMap({ width, height }: Scene, [x, y]: Cell): Cell {
  const clamp = (value: number, side: number) => Math.min(Math.max(Math.floor(value), 0), side - 1);
  return [clamp(x, width), clamp(y, height)];
}

/** Draws or erases along a line, as the chosen tool says. */
function paint(editor: Editor, from: Cell, to: Cell): Promise<unknown> {
  const erases = element("#erase", HTMLInputElement).checked;
  const brush = share(editor.scene(), erases ? ERASERS_PER_SIDE : BRUSHES_PER_SIDE);
  return ask("paint", from, to, brush, erases);
}

async function moveEnd(end: End, cell: Cell): Promise<void> {
  if (!(await ask("moveEnd", end, cell))) throw new Error(`The ${end} cannot be on a wall`);
}

export function followPointer(map: HTMLElement, editor: Editor): void {
  let drag: { pointer: number; isStroke: boolean; to(cell: Cell): Promise<unknown> } | undefined;

  // In cells, with their fractions.
  const place = (event: PointerEvent): Cell => {
    const box = map.getBoundingClientRect();
    const { width, height } = editor.scene();
    return [
      ((event.clientX - box.left) / box.width) * width,
      ((event.clientY - box.top) / box.height) * height,
    ];
  };

  const cellAt = (event: PointerEvent) => onTheMap(editor.scene(), place(event));

  const endUnder = (event: PointerEvent): End | undefined => {
    const scene = editor.scene();
    const [x, y] = place(event);
    const [across, down] = [map.clientWidth / scene.width, map.clientHeight / scene.height];
    const away = (end: End) =>
      Math.hypot((scene[end][0] + 0.5 - x) * across, (scene[end][1] + 0.5 - y) * down);
    const end = away("start") < away("goal") ? "start" : "goal";
    const reach = event.pointerType === "touch" ? REACH_OF_A_FINGER : REACH_OF_A_MOUSE;
    return away(end) <= reach ? end : undefined;
  };

  const stroke = (last: Cell) => (cell: Cell) => paint(editor, last, (last = cell));

  const move = (event: PointerEvent) => {
    if (drag?.pointer !== event.pointerId) return;
    editor.change(drag.to(cellAt(event)));
  };

  map.addEventListener("pointerdown", (event) => {
    if (drag || event.button !== 0 || !event.isPrimary) return;
    const end = endUnder(event);
    const to = end ? (cell: Cell) => moveEnd(end, cell) : stroke(cellAt(event));
    editor.change(ask("remember"));
    drag = { pointer: event.pointerId, isStroke: !end, to };
    map.setPointerCapture(event.pointerId);
    if (!end && event.pointerType !== "touch") move(event); // a touch may yet become a pinch
  });
  map.addEventListener("pointerup", (event) => drag?.isStroke && move(event));
  // Two fingers zoom and scroll, so the edit of the first is reverted.
  window.addEventListener("pointerdown", (event) => {
    if (!drag || event.isPrimary) return;
    drag = undefined;
    editor.change(ask("cancelEdit"));
  });
  map.addEventListener("pointermove", (event) => {
    if (!drag) map.style.cursor = endUnder(event) ? "grab" : "";
    move(event);
  });
  map.addEventListener("lostpointercapture", (event) => {
    if (drag?.pointer === event.pointerId) drag = undefined;
  });
}

/** The maps share one cursor. Returns where it is, while the keyboard is in use on either. */
export function followKeyboard(maps: HTMLElement[], editor: Editor): () => Cell | undefined {
  let last: Cell | undefined;
  let shown = false;
  const cursor = () => onTheMap(editor.scene(), last ?? editor.scene().start);
  const show = (now: boolean) => {
    shown = now;
    editor.cursorMoved();
  };

  const tell = async (cell: Cell, free: Promise<boolean>) =>
    editor.say(`${cell.join(", ")}: ${(await free) ? "free" : "wall"}`);

  const obeys = ({ key, shiftKey }: KeyboardEvent): boolean => {
    const [x, y] = cursor();
    const [arrow, end] = [ARROWS[key], END_KEYS[key.toLowerCase()]];
    if (arrow) {
      const cells = shiftKey ? share(editor.scene(), LONG_MOVES_PER_SIDE) : 1;
      last = onTheMap(editor.scene(), [x + cells * arrow[0], y + cells * arrow[1]]);
      void tell(last, ask("isFree", last));
      return true;
    }
    if (!end && key !== " ") return false;
    last = [x, y];
    const done = [ask("remember"), end ? moveEnd(end, last) : paint(editor, last, last)];
    if (!end) done.push(tell(last, ask("isFree", last)));
    editor.change(Promise.all(done));
    return true;
  };

  for (const map of maps) {
    map.addEventListener("keydown", (event) => {
      if (event.ctrlKey || event.metaKey || event.altKey || !obeys(event)) return;
      event.preventDefault();
      show(true);
    });
    map.addEventListener("focus", () => show(map.matches(":focus-visible")));
    map.addEventListener("blur", () => show(false));
  }
  return () => (shown ? cursor() : undefined);
}
