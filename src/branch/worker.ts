// What runs in a helper's thread: one job after another.
import { parseJson } from "../exact/json.js";
import { parseProblem } from "../problem/problem.js";
import { type HelperData, type Reply, threads } from "./helper.js";
import { type Job, JobRunner } from "./job.js";

const { problem, setup, port, replies, cancelled } = threads()!.workerData as HelperData;
const runner = new JobRunner(parseProblem(parseJson(problem)), setup);

function reply(message: Reply): void {
  port.postMessage(message);
  Atomics.add(replies, 0, 1);
  Atomics.notify(replies, 0);
}

port.on("message", (job: Job) => {
  try {
    reply({ report: runner.run(job, () => Atomics.load(cancelled, 0) === 0) });
  } catch {
    // The search then runs the job itself, and meets the fault where it can be reported.
    reply({});
  }
});
reply({});
