/** One step of long work, such as "relaxing", with how far it has come. */
export interface Progress {
  stage: string;
  detail: string;
}

/** A run may end 2 s past its limit. The work that cannot be left out plans on this much of that. */
const GRACE = 1;

/**
 * What long work needs from its caller: somewhere to report progress, and to learn that the time is up. Its seconds
 * are those of the estimates, so a slower machine has fewer of them.
 */
export class Run {
  /** Whether the time limit, or an interruption, has cut any step short. */
  cut = false;
  /** The seconds that are kept back for work that must follow in any case, such as the proof. */
  reserved = 0;
  private readonly deadline: number;
  private slowest = { pace: 1, until: 0 };

  /** Once `interrupted` says yes, no time is left. It is asked often, so it must be cheap. */
  constructor(
    seconds = Infinity,
    private readonly listener?: (progress: Progress) => void,
    readonly interrupted: () => boolean = () => false,
    private readonly measurePace: () => number = () => 1,
  ) {
    this.deadline = Date.now() + 1000 * seconds;
  }

  /** The slowest that the machine has been under a time limit. It is measured anew once a second. */
  private get pace(): number {
    if (this.limited && Date.now() >= this.slowest.until) {
      this.slowest = { pace: Math.max(this.slowest.pace, this.measurePace()), until: Date.now() + 1000 };
    }
    return this.slowest.pace;
  }

  private get toDeadline(): number {
    return this.interrupted() ? 0 : (this.deadline - Date.now()) / 1000;
  }

  /** The seconds that may still be spent: infinite without a limit, and never negative. */
  get secondsLeft(): number {
    return Math.max(0, this.toDeadline / this.pace - this.reserved);
  }

  /** The seconds within which all must be done, the proof included. They may be negative. */
  get secondsToFinish(): number {
    return (GRACE + this.toDeadline) / this.pace;
  }

  /** Whether there is a time limit. */
  get limited(): boolean {
    return this.deadline < Infinity;
  }

  report(stage: string, detail = ""): void {
    this.listener?.({ stage, detail });
  }

  /** Whether there is time for a step of about this many seconds. The caller leaves the step out if not. */
  affords(seconds: number): boolean {
    const enough = this.secondsLeft > seconds;
    this.cut ||= !enough;
    return enough;
  }

  /** Reports, and says whether there is time for another step. */
  proceed(stage: string, detail = "", seconds = 0): boolean {
    this.report(stage, detail);
    return this.affords(seconds);
  }

  /** `proceed` for a loop of like steps. It expects the next to take as long as the last. */
  paced(stage: string): (detail?: string) => boolean {
    let last = Date.now();
    return (detail) => {
      const seconds = (Date.now() - last) / 1000 / this.pace;
      last = Date.now();
      return this.proceed(stage, detail, seconds);
    };
  }
}
