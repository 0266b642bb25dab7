// What keeps an answer made elsewhere from being accepted.
import type { CertifyResult } from "../api/certify.js";
import { Dec } from "../exact/dec.js";
import type { Given } from "../formats/solutions/given.js";
import type { Conditioned } from "../relax/condition.js";
import type { Status } from "../verify/data.js";
import { isOwnValue, type judgePoint } from "./point.js";

export interface Standards {
  readonly tolerance: Dec;
  readonly maxGap?: Dec;
}

export interface Objection {
  readonly status: Status;
  readonly text: string;
}

export function objectionsTo(
  scaled: Conditioned,
  given: Given,
  point: ReturnType<typeof judgePoint> | undefined,
  gap: CertifyResult["gap"],
  { tolerance, maxGap }: Standards,
): Objection[] {
  const objections: Objection[] = [];
  if (point && point.violation.cmp(tolerance) > 0) {
    const past = tolerance.sign > 0 ? `, past the tolerance of ${tolerance}` : "";
    objections.push({ status: "refuted", text: `x is ${point.verdict}${past}` });
  }
  if (point && given.value?.of === "x" && !isOwnValue(scaled, given.value, point.gain, tolerance)) {
    const own = Dec.parse(point.given.value).round(17, "nearest");
    objections.push({
      status: "refuted",
      text: `the reported objective ${given.value.data} is not that of x, which is ${own}`,
    });
  }
  if (maxGap && (gap === undefined || Dec.parse(gap).cmp(maxGap) > 0)) {
    objections.push({
      status: "undecided",
      text: `the proved gap is ${gap ?? "unknown"}, past the most allowed, ${maxGap}`,
    });
  }
  return objections;
}
