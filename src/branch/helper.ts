// A worker thread, as the synchronous search sees it. Its reports are fetched from a port, not waited for as events.
import type { Job, Report, Setup } from "./job.js";

type Threads = typeof import("node:worker_threads");
type MessagePort = InstanceType<Threads["MessagePort"]>;

export interface HelperData {
  /** As JSON text. */
  readonly problem: string;
  readonly setup: Setup;
  readonly port: MessagePort;
  /** Counts the replies of all helpers, so that the search can sleep until the next. */
  readonly replies: Int32Array;
  /** Not 0 while the helper's job is to end at once. */
  readonly cancelled: Int32Array;
}

/** The first reply has no report, and says that the helper is ready. So does one whose job failed. */
export interface Reply {
  readonly report?: Report;
}

/** The library also runs where Node's modules do not exist. It then keeps to one thread. */
const builtin = <T>(name: string): T | undefined => globalThis.process?.getBuiltinModule?.(name) as T | undefined;
export const threads = (): Threads | undefined => builtin("node:worker_threads");

export const sharedNumber = (): Int32Array => new Int32Array(new SharedArrayBuffer(4));

/** The threads that a search may use, its own included. */
export function threadCount(jobs: number | undefined): number {
  return threads() ? (jobs ?? builtin<typeof import("node:os")>("node:os")!.availableParallelism()) : 1;
}

export class Helper {
  private readonly cancelled = sharedNumber();
  private readonly port: MessagePort;
  private readonly worker?: InstanceType<Threads["Worker"]>;

  /** A helper that cannot start never says that it is ready, and the search goes on without it. */
  constructor(shared: Pick<HelperData, "problem" | "setup" | "replies">) {
    const { MessageChannel, Worker } = threads()!;
    const { port1, port2 } = new MessageChannel();
    const workerData: HelperData = { ...shared, port: port2, cancelled: this.cancelled };
    this.port = port1;
    try {
      // Some of the caller's flags, such as --input-type, would stop a worker from starting.
      const options = { workerData, transferList: [port2], execArgv: [] };
      this.worker = new Worker(new URL("worker.js", import.meta.url), options).on("error", () => {});
      this.worker.unref();
    } catch {
      // Node's permission model may forbid threads.
    }
  }

  send(job: Job): void {
    Atomics.store(this.cancelled, 0, 0);
    this.port.postMessage(job);
  }

  receive(): Reply | undefined {
    return threads()!.receiveMessageOnPort(this.port)?.message as Reply | undefined;
  }

  cancel(): void {
    Atomics.store(this.cancelled, 0, 1);
  }

  close(): void {
    this.port.close();
    void this.worker?.terminate();
  }
}
