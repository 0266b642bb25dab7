// A thread that checks the witnesses of a tree from its far end, and marks those that hold.
import { workerData } from "node:worker_threads";
import { parseJson } from "../exact/json.js";
import { parseProblem } from "../problem/problem.js";
import { nodesOf } from "../verify/tree/leaves.js";
import { Scope } from "../verify/tree/scope.js";
import { treeFault } from "../verify/tree/walk.js";
import { proved } from "../verify/verdict.js";
import { FREE, type HelperData, PROVED, TAKEN } from "./tree-threads.js";

const { problem, tree, digits, states } = workerData as HelperData;

// Whatever is not marked here is checked by the main thread, and so is every lemma and split. So a fault is passed over.
treeFault(new Scope(parseProblem(parseJson(problem)), tree, digits), nodesOf(tree), {
  backward: true,
  trusts: () => true,
  judge(index, check) {
    const mine = Atomics.compareExchange(states, index, FREE, TAKEN) === FREE;
    if (mine && check().status === "proved") Atomics.store(states, index, PROVED);
    return proved("passed over");
  },
});
