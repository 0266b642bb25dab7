/** One step of long work, such as "relaxing", with how far it has come. */
export interface Progress {
  stage: string;
  detail: string;
}

/** What long work needs from its caller: somewhere to report progress, and to learn that the time is up. */
export class Run {
  /** Whether the time limit has cut any step short. */
  cut = false;
  private readonly deadline: number;

  constructor(
    seconds = Infinity,
    private readonly listener?: (progress: Progress) => void,
  ) {
    this.deadline = Date.now() + 1000 * seconds;
  }

  report(stage: string, detail = ""): void {
    this.listener?.({ stage, detail });
  }

  /** Reports, and says whether there is time for another step. */
  proceed(stage: string, detail = ""): boolean {
    this.report(stage, detail);
    this.cut ||= Date.now() >= this.deadline;
    return !this.cut;
  }
}
