// Where the point x stands in each row of a model.
import { column, traces } from "../../problem/evaluate.js";
import { linearAt } from "../../problem/linear.js";
import type { Verified } from "../../verify/verified.js";
import { rowName } from "../words.js";
import { markup, type Part } from "./markup.js";
import { section, terms } from "./page.js";

const MOST_ROWS = 12;

/** An equation has nothing to tell of a feasible point, so only the inequalities are listed, the tightest first. */
export function rowsSection({ result, context: { problem, witnesses } }: Verified): Part {
  if (!result.x || !problem.model) return undefined;
  const { x, denominator: q } = witnesses.point!;
  const { rows } = problem.model;
  const scale = q.mul(q);
  const forms = rows.map(({ A }) => A);
  const rooms = traces(forms, column(x)).flatMap((quadratic, i) => {
    const { linear, lower, upper } = rows[i];
    const value = quadratic.add(linearAt(linear, x).mul(q));
    const [below, above] = [lower && value.sub(lower.mul(scale)), upper?.mul(scale).sub(value)];
    const room = below && above ? below.min(above) : (below ?? above);
    if (!room || (below?.sign === 0 && above?.sign === 0)) return [];
    return [{ i, value, room, side: room === below ? "lower" : "upper" }];
  });
  if (rooms.length === 0) return undefined;
  const listed = rooms
    .sort((a, b) => a.room.cmp(b.room))
    .slice(0, MOST_ROWS)
    .map(({ i, value, room, side }) => {
      const place = room.sign === 0 ? "at" : `about ${room.div(scale, 3, "nearest")} from`;
      return [
        rowName(problem, i),
        markup`${String(value.div(scale, 10, "nearest"))}<small>${place} its ${side} side</small>`,
      ];
    });
  const which =
    listed.length < rooms.length ? `The ${listed.length} tightest of ${rooms.length} inequalities` : "Each inequality";
  return section("Which rows hold x back?", [terms(listed), markup`<p class="soft">${which} at x, to ten digits.</p>`]);
}
