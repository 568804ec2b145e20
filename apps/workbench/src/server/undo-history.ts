/** Each entry may hold a whole table, so only so many are kept. */
const MAX_ENTRIES = 30;

export class UndoHistory<Entry> {
  #entries: Entry[] = [];
  #position = -1;

  get current(): Entry | undefined {
    return this.#entries[this.#position];
  }

  get canUndo(): boolean {
    return this.#position > 0;
  }

  get canRedo(): boolean {
    return this.#position < this.#entries.length - 1;
  }

  push(entry: Entry): void {
    this.#entries = [...this.#entries.slice(0, this.#position + 1), entry].slice(-MAX_ENTRIES);
    this.#position = this.#entries.length - 1;
  }

  travel(direction: "undo" | "redo"): void {
    if (direction === "undo" && this.canUndo) this.#position--;
    if (direction === "redo" && this.canRedo) this.#position++;
  }
}
