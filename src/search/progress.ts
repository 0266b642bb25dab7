/** Reports the share of a search that is done, and remembers whether the caller has asked it to stop. */
export class Progress {
  private stopped = false;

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

  /** Whether to try another start. */
  unfinished(): boolean {
    return this.share() < 1 && this.allowed();
  }
}
