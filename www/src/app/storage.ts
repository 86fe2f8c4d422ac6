/** Browser storage that never throws: it may be full, or forbidden altogether. */

const PREFIX = "tuplab.v1.";

export class Store {
  readonly #area: () => Storage;

  /** Takes a function, since merely naming `localStorage` throws in a sandbox. */
  constructor(area: () => Storage) {
    this.#area = area;
  }

  /** The stored value, or `undefined` if there is none that can be read. */
  read(key: string): unknown {
    try {
      return JSON.parse(this.#area().getItem(PREFIX + key) ?? "null") ?? undefined;
    } catch {
      return undefined;
    }
  }

  /** Whether the value is now stored. If not, the old one stays. */
  write(key: string, value: unknown): boolean {
    return this.#attempt((area) => area.setItem(PREFIX + key, JSON.stringify(value)));
  }

  remove(key: string): void {
    this.#attempt((area) => area.removeItem(PREFIX + key));
  }

  keys(prefix: string): string[] {
    let keys: string[] = [];
    this.#attempt((area) => {
      keys = Object.keys(area).filter((key) => key.startsWith(PREFIX + prefix));
    });
    return keys.map((key) => key.slice(PREFIX.length));
  }

  #attempt(action: (area: Storage) => void): boolean {
    try {
      action(this.#area());
      return true;
    } catch {
      return false;
    }
  }
}

export const browserStore = new Store(() => localStorage);
export const tabStore = new Store(() => sessionStorage);
