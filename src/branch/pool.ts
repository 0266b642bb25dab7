// Runs jobs on the caller's thread and on helpers. It decides where and when a job runs, and never what it gives.
import { writeJson } from "../formats/text/json-writer.js";
import type { Problem } from "../problem/problem.js";
import { Helper, type HelperData, sharedNumber } from "./helper.js";
import { type Job, JobRunner, type Report, type Setup } from "./job.js";

/** In milliseconds: a search that ends sooner starts no thread. */
const HELP_AFTER = 100;
/** So many helpers start before there is work for them, so that they are ready when the root is split. */
const EARLY_HELPERS = 3;
/** In milliseconds: how long an idle thread waits for a helper, which may have died, before it runs that job too. */
const PATIENCE = 10_000;
/** In milliseconds: the longest sleep, and how long the helpers get to hand in what they have at a stop. */
const [NAP, GRACE] = [50, 500];

export interface Ticket {
  readonly job: Job;
  report?: Report;
  taken?: boolean;
  /** A helper has failed at it. */
  failed?: boolean;
}

export class Pool {
  private readonly runner: JobRunner;
  private readonly began = Date.now();
  /** The tickets that have no report yet, oldest first. */
  private readonly open = new Set<Ticket>();
  private readonly helpers = new Map<Helper, Ticket | "starting" | "idle">();
  private shared?: Pick<HelperData, "problem" | "setup" | "replies">;
  private replies = 0;
  private idleSince?: number;

  constructor(
    private readonly problem: Problem,
    private readonly setup: Setup,
    private readonly threads: number,
  ) {
    this.runner = new JobRunner(problem, setup);
  }

  submit(job: Job): Ticket {
    const ticket = { job };
    this.open.add(ticket);
    return ticket;
  }

  /** Gives up every ticket that has no report. */
  withdraw(): void {
    this.open.clear();
    for (const helper of this.helpers.keys()) helper.cancel();
  }

  /** Runs one job here, or waits a moment for a helper. `advance` is called all the while, and may stop the job. */
  work(advance: () => boolean): void {
    const overdue = Date.now() - (this.idleSince ??= Date.now()) > PATIENCE;
    const ticket = [...this.open].find(({ taken }) => !taken || overdue);
    if (ticket) ticket.taken = true;
    this.dispatch();
    if (!ticket) return this.sleep();
    let wanted = true;
    const report = this.runner.run(ticket.job, () => {
      this.collect();
      wanted &&= advance() && this.open.has(ticket);
      if (wanted) this.dispatch();
      return wanted;
    });
    if (this.open.delete(ticket)) ticket.report = report;
    this.idleSince = undefined;
    this.collect();
  }

  /** Ends the helpers' jobs, and gives their tickets what they had reached. */
  drain(): void {
    for (const helper of this.helpers.keys()) helper.cancel();
    const busy = (): boolean => [...this.helpers.values()].some((its) => typeof its === "object" && this.open.has(its));
    for (const end = Date.now() + GRACE; busy() && Date.now() < end;) this.sleep();
  }

  close(): void {
    for (const helper of this.helpers.keys()) helper.close();
  }

  private sleep(): void {
    Atomics.wait(this.shared!.replies, 0, this.replies, NAP);
    this.collect();
  }

  private collect(): void {
    const replies = this.shared ? Atomics.load(this.shared.replies, 0) : 0;
    if (replies === this.replies) return;
    [this.replies, this.idleSince] = [replies, undefined];
    for (const [helper, ticket] of this.helpers) {
      const reply = helper.receive();
      if (!reply) continue;
      this.helpers.set(helper, "idle");
      if (typeof ticket !== "object") continue;
      if (!reply.report) [ticket.taken, ticket.failed] = [false, true];
      else if (this.open.delete(ticket)) ticket.report = reply.report;
    }
  }

  private dispatch(): void {
    const { helpers, open } = this;
    const wanted = Math.min(this.threads - 1, Math.max(EARLY_HELPERS, open.size));
    while (helpers.size < wanted && Date.now() - this.began > HELP_AFTER) {
      this.shared ??= { problem: writeJson(this.problem.data), setup: this.setup, replies: sharedNumber() };
      helpers.set(new Helper(this.shared), "starting");
    }
    for (const [helper, state] of helpers) {
      const ticket = state === "idle" && [...open].find(({ taken, failed }) => !taken && !failed);
      if (!ticket) continue;
      ticket.taken = true;
      helpers.set(helper, ticket);
      helper.send(ticket.job);
    }
  }
}
