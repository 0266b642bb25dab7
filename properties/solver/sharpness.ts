// §3 of the paper: the instance on which the relaxation is poor, over n and φ.
import { integer, record } from "fast-check";
import { Matrix } from "ml-matrix";
import { sharpness } from "../../src/api/sharpness.js";
import { alone, demand } from "../property.js";

/** The directions are rounded to short decimals. */
const ROUNDING = 1e-4;

export const SHARPNESS = alone(
  record({ n: integer({ min: 2, max: 4 }), degrees: integer({ min: 25, max: 85 }) }),
  0.1,
  {
    name: "paper-sharpness",
    statement: "directions more than φ apart give Opt(P) ≤ 1/cos²φ, and a proved ratio of n·cos²φ",
    judge({ n, degrees }) {
      const phi = (degrees * Math.PI) / 180;
      const { status, certificate, optimumBound, ratio } = sharpness({ n, phi });
      demand(status === "proved", `the certificate is ${status}`);
      const directions = certificate.problem.constraints!.map(({ A }) => (A as { factors: number[][] }).factors[0]);
      const cosines = new Matrix(directions).mmul(new Matrix(directions).transpose()).to2DArray();
      const closest = Math.max(...cosines.flatMap((row, i) => row.slice(0, i).map(Math.abs)));
      demand(closest <= Math.cos(phi) + ROUNDING, `two directions are only ${Math.acos(closest)} apart`);
      const least = Math.cos(phi) ** 2 * (1 - ROUNDING);
      demand(Number(optimumBound) * least <= 1, `Opt(P) is bounded only by ${optimumBound}`);
      demand(Number(ratio) >= n * least, `the proved ratio is ${ratio}`);
    },
  },
);
