// Brings a matrix X or a factor V from the array that a file holds to the rows that an answer holds.
import { DecArray, DecList } from "../../exact/array.js";
import { gather, type Grid, slice } from "../arrays/grid.js";

const zeros = (length: number): DecArray => new DecArray(new Int32Array(3 * length));

/** The rows and columns `kept` of a square grid. */
export function submatrix({ re, shape: [size = 1] }: Grid, kept: readonly number[]): DecArray {
  const n = kept.length;
  if (n === size) return re;
  const indices = new Int32Array(n * n).map((_, k) => kept[Math.floor(k / n)] * size + kept[k % n]);
  return gather(re, indices);
}

/** The lower triangle of an n × n matrix's symmetric part, and its largest |Xᵢⱼ − Xⱼᵢ| over its largest entry. */
export function lowerRows(X: DecArray, n: number): { lower: DecArray[]; asymmetry: number } {
  const list = new DecList(n);
  let most = -Infinity;
  const lower = Array.from({ length: n }, (_, i) => {
    for (let j = 0; j <= i; j++) {
      if (X.same(i * n + j, X, j * n + i)) list.copy(X, i * n + j);
      else {
        const [below, above] = [X.get(i * n + j), X.get(j * n + i)];
        most = Math.max(most, below.sub(above).magnitude);
        list.push(below.add(above).half());
      }
    }
    return list.take();
  });
  return { lower, asymmetry: most === -Infinity ? 0 : 10 ** (most - X.span().most) };
}

/** ½[[P, −Q], [Q, P]] for X = P + iQ. Its trace with each form in real coordinates is that of X with the complex one. */
export function realMatrix({ re, im = zeros(re.length) }: Grid, size: number): Grid {
  const list = new DecList(4 * re.length);
  for (let i = 0; i < 2 * size; i++) {
    for (let j = 0; j < 2 * size; j++) {
      const [top, left] = [i < size, j < size];
      const half = (top === left ? re : im).get((i % size) * size + (j % size)).half();
      list.push(top && !left ? half.neg() : half);
    }
  }
  return { shape: [2 * size, 2 * size], re: list.take() };
}

/** Each column of a complex V is a point, whose real coordinates are its real parts and then its imaginary parts. */
export const realFactor = ({ re, im = zeros(re.length) }: Grid): DecArray[] => [re, im];

/** The `count` rows of a matrix, or of its transpose. */
export function factorRows(V: DecArray, count: number, turned: boolean): DecArray[] {
  const r = V.length / count;
  const column = (j: number): Int32Array => new Int32Array(r).map((_, k) => k * count + j);
  return Array.from({ length: count }, (_, j) => (turned ? gather(V, column(j)) : slice(V, j * r, (j + 1) * r)));
}
