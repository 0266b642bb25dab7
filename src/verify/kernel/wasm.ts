/** A WebAssembly module whose memory the caller lays out. It is compiled on first use. */
export class Kernels<Exports> {
  private exports?: Exports & { memory: WebAssembly.Memory };

  constructor(private readonly base64: string) {}

  get run(): Exports & { memory: WebAssembly.Memory } {
    if (!this.exports) {
      const text = atob(this.base64);
      const bytes = new Uint8Array(text.length).map((_, k) => text.charCodeAt(k));
      this.exports = new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as never;
    }
    return this.exports;
  }

  /**
   * Lays out one block for each of these byte counts, and returns their addresses. The blocks of any earlier call are
   * given up, and so are views of the memory.
   */
  reserve(...sizes: number[]): number[] {
    let end = 1024;
    const addresses = sizes.map((size) => {
      const start = end;
      end += Math.ceil(size / 64) * 64;
      return start;
    });
    const { memory } = this.run;
    if (end > memory.buffer.byteLength) memory.grow(Math.ceil((end - memory.buffer.byteLength) / 65536));
    return addresses;
  }

  doubles(address: number, count: number): Float64Array {
    return new Float64Array(this.run.memory.buffer, address, count);
  }

  integers(address: number, count: number): Int32Array {
    return new Int32Array(this.run.memory.buffer, address, count);
  }
}
