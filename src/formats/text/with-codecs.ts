import { type Codecs, CodecsNeeded } from "./codecs.js";

/** Runs `read`, and loads the libraries only if it turns out to need them. It must read the same arrays each time. */
export async function withCodecs<T>(read: (codecs?: Codecs) => T | Promise<T>): Promise<T> {
  for (let codecs: Codecs | undefined; ;) {
    try {
      return await read(codecs);
    } catch (error) {
      if (!(error instanceof CodecsNeeded) || (codecs && !error.pending)) throw error;
      await error.pending;
      codecs ??= (await import("./all-codecs.js")).codecs;
    }
  }
}
