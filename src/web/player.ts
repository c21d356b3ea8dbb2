// How many expansions of each search are shown.

import { element } from "./elements.js";
import { WHOLE_SEARCH } from "./types.js";

const SECONDS_PER_SEARCH = 12;
const LEAST_STEPS_PER_SECOND = 3;

export class Player {
  readonly #play = element("#play", HTMLButtonElement);
  readonly #slider = element("#position", HTMLInputElement);
  readonly #moved: () => void;
  #length = 0; // of the longer search
  #position = WHOLE_SEARCH;
  #frame: number | undefined;

  /** True if the user has moved or started the player since this was last cleared. */
  wasUsed = false;

  constructor(moved: () => void) {
    this.#moved = moved;
    const go = (position: number) => {
      this.wasUsed = true;
      this.#pause();
      this.#goTo(position);
    };
    const button = (id: string) => element(id, HTMLButtonElement);
    this.#play.onclick = () => (this.#frame === undefined ? this.#start() : this.#pause());
    button("#step").onclick = () => go(this.isAtEnd ? 1 : this.expansions + 1);
    button("#back").onclick = () => go(Math.min(this.expansions, this.#length) - 1);
    this.#slider.oninput = () => go(this.#slider.valueAsNumber);
  }

  get expansions(): number {
    return Math.floor(this.#position);
  }

  get isAtEnd(): boolean {
    return this.#position === WHOLE_SEARCH;
  }

  /** A scene that has changed is shown with its searches done. */
  toEnd(): void {
    this.#pause();
    this.#goTo(WHOLE_SEARCH);
  }

  /** To be told whenever the whole searches are shown. */
  setLength(expansions: number): void {
    this.#length = expansions;
    this.#slider.max = String(expansions);
    if (this.isAtEnd) this.#slider.valueAsNumber = expansions;
  }

  #goTo(position: number): void {
    this.#position = position >= this.#length ? WHOLE_SEARCH : Math.max(position, 0);
    this.#slider.value = String(this.expansions);
    this.#moved();
  }

  #start(): void {
    this.wasUsed = true;
    const first = this.isAtEnd ? 0 : this.#position;
    const perSecond = Math.max(this.#length / SECONDS_PER_SEARCH, LEAST_STEPS_PER_SECOND);
    const began = performance.now();
    const advance = () => {
      this.#goTo(first + ((performance.now() - began) / 1000) * perSecond);
      if (this.isAtEnd) this.#pause();
      else this.#frame = requestAnimationFrame(advance);
    };
    this.#play.textContent = "Pause";
    advance();
  }

  #pause(): void {
    if (this.#frame !== undefined) cancelAnimationFrame(this.#frame);
    this.#frame = undefined;
    this.#play.textContent = "Play";
  }
}
