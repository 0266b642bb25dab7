// From a file's rows and columns to a problem: one of the paper's class if it can be, and otherwise a model.
import { InputError, quote } from "../../../errors.js";
import type { JsonObject } from "../../../exact/json.js";
import { extremum, type Reading, type Source } from "../format.js";
import type { Eliminated } from "../problem-file.js";
import { compacted, withoutFixed, withoutObjectiveVariables, withoutSlacks, withSpins } from "./eliminate.js";
import { paperProblem } from "./ellipsoids.js";
import { generalProblem, withBinaries } from "./general.js";
import { AS_WRITTEN, type ColumnModel } from "./model.js";

/** What Gurobi, CPLEX and GLPK call the slack of a ranged row. */
const RANGE_SLACK = /^(?:(?:MPS_)?Rg|~r_\d)/;

function problemOf(model: ColumnModel, asWritten: boolean): { data: JsonObject; lost: Eliminated[] } {
  if (asWritten) {
    const kept = compacted(withSpins({ ...withBinaries(model), gone: new Map() }));
    return { data: generalProblem(kept), lost: kept.lost };
  }
  // A range gets its two sides first, or it would pass for the definition of one of the author's variables.
  const ranged = withoutSlacks(withSpins(withoutFixed(withBinaries(model))), ({ name }) => RANGE_SLACK.test(name));
  const reduced = withoutObjectiveVariables(ranged);
  const bare = compacted(withoutSlacks(reduced, () => true));
  const data = bare.columns.length > 0 ? paperProblem(bare) : undefined;
  if (data) return { data, lost: bare.lost };
  // A model gains nothing by losing a slack. So one that its author may care about stays, and is part of x.
  const rest = compacted({ ...reduced, rows: reduced.rows.filter(({ lower, upper }) => lower ?? upper) });
  return rest.columns.length > 0 ? { data: generalProblem(rest), lost: rest.lost } : problemOf(model, true);
}

export function readColumns(model: ColumnModel & { warnings: string[] }, what: string, source: Source): Reading {
  if (model.columns.length === 0) throw new InputError("the model has no variables");
  const { sense = model.sense, head } = source;
  const { data, lost } = problemOf({ ...model, sense }, head.slice(0, 1000).includes(AS_WRITTEN));
  const names = lost.length === 1 ? quote(lost[0].name) : `${lost.length} fixed or helper variables`;
  const reading = `${extremum(sense)} of ${what}${lost.length > 0 ? `, with ${names} eliminated` : ""}`;
  return { data, reading, warnings: model.warnings, eliminated: lost };
}
