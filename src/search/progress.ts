/** A few hundredths of a second. */
const OPERATIONS_BETWEEN_REPORTS = 1e7;

/** Reports the share of a search that is done, and remembers whether the caller has asked it to stop. */
export class Progress {
  private stopped = false;
  private reportedAt = 0;

  constructor(
    private readonly proceed: (share: number) => boolean,
    /** At least 1, or NaN, once the steps are used up. */
    private readonly share: () => number,
  ) {}

  /** Whether work that has begun may go on. */
  allowed(): boolean {
    const share = this.share();
    this.stopped ||= !this.proceed(share < 1 ? share : 1);
    return !this.stopped;
  }

  /** The same for an inner loop that has counted `work` operations. It asks the caller only now and then. */
  allowedAt(work: number): boolean {
    if (Math.abs(work - this.reportedAt) < OPERATIONS_BETWEEN_REPORTS) return !this.stopped;
    this.reportedAt = work;
    return this.allowed();
  }

  /** Whether to try another start. */
  unfinished(): boolean {
    return this.share() < 1 && this.allowed();
  }
}
