// The nearest PSD matrix, in AssemblyScript: Householder's reduction, the eigenvalues by the QL method, and the vectors
// of the positive ones alone by inverse iteration. Addresses and strides are in bytes. A square matrix has an even number
// of rows and columns, so that two of each go through the SIMD lanes at once, and only its lower triangle is used.

function at(base: usize, k: i32): usize {
  return base + ((<usize>k) << 3);
}

function total(lanes: v128): f64 {
  return f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1);
}

/** A −= vwᵀ + wvᵀ on the first `count` rows, and then p = Au, in one pass. */
function updateAndApply(a: usize, down: usize, count: i32, v: usize, w: usize, u: usize, p: usize): void {
  for (let j = 0; j < count; j += 2) {
    const top = a + <usize>j * down;
    const low = top + down;
    const end = (<usize>j) << 3;
    const v0 = v128.load64_splat(v + end);
    const v1 = v128.load64_splat(v + end, 8);
    const w0 = v128.load64_splat(w + end);
    const w1 = v128.load64_splat(w + end, 8);
    const u0 = v128.load64_splat(u + end);
    const u1 = v128.load64_splat(u + end, 8);
    let s0 = f64x2.splat(0);
    let s1 = s0;
    store<f64>(top + end, load<f64>(low + end), 8);
    for (let c: usize = 0; c <= end; c += 16) {
      const vc = v128.load(v + c);
      const wc = v128.load(w + c);
      const uc = v128.load(u + c);
      const a0 = f64x2.sub(v128.load(top + c), f64x2.add(f64x2.mul(v0, wc), f64x2.mul(w0, vc)));
      const a1 = f64x2.sub(v128.load(low + c), f64x2.add(f64x2.mul(v1, wc), f64x2.mul(w1, vc)));
      v128.store(top + c, a0);
      v128.store(low + c, a1);
      s0 = f64x2.add(s0, f64x2.mul(a0, uc));
      s1 = f64x2.add(s1, f64x2.mul(a1, uc));
      v128.store(p + c, f64x2.add(v128.load(p + c), f64x2.add(f64x2.mul(a0, u0), f64x2.mul(a1, u1))));
    }
    store<f64>(p + end, total(s0));
    store<f64>(p + end, total(s1), 8);
  }
}

/** w = p − (uᵀp/2)·u. Then A − uwᵀ − wuᵀ is (I − uuᵀ)A(I − uuᵀ), for p = Au. */
function partner(w: usize, u: usize, p: usize, count: i32): void {
  let half: f64 = 0;
  for (let k = 0; k < count; k++) half += 0.5 * load<f64>(at(u, k)) * load<f64>(at(p, k));
  for (let k = 0; k < count; k++) store<f64>(at(w, k), load<f64>(at(p, k)) - half * load<f64>(at(u, k)));
}

/** A becomes PAP, where P removes the `count` orthonormal rows at q. `work` holds two rows. */
export function restrict(a: usize, n: i32, down: usize, q: usize, count: i32, work: usize): void {
  memory.fill(work, 0, down);
  for (let k = 0; k <= count && count > 0; k++) {
    const next = q + <usize>min(k, count - 1) * down;
    updateAndApply(a, down, n, q + <usize>max(k - 1, 0) * down, work, next, work + down);
    partner(work, next, work + down, n);
  }
}

/**
 * Reduces A to the tridiagonal matrix with the diagonal d, where e[i] joins i − 1 and i. The last coordinate is left as
 * it is. Row i of h becomes the reflector of step i. `work` holds two rows.
 */
export function tridiagonalise(a: usize, n: i32, down: usize, h: usize, d: usize, e: usize, work: usize): void {
  memory.fill(work, 0, down);
  let v = work;
  for (let i = n - 1; i >= 0; i--) {
    const row = a + <usize>i * down;
    const u = h + <usize>i * down;
    const vi = load<f64>(at(v, i));
    const wi = load<f64>(at(work, i));
    let square: f64 = 0;
    for (let k = 0; k < i; k++) {
      const entry = load<f64>(at(row, k)) - vi * load<f64>(at(work, k)) - wi * load<f64>(at(v, k));
      store<f64>(at(u, k), entry);
      square += entry * entry;
    }
    store<f64>(at(d, i), load<f64>(at(row, i)) - 2 * vi * wi);
    store<f64>(at(u, i), 0);
    if (i == 0) break;
    const last = load<f64>(at(u, i - 1));
    const norm = copysign(sqrt(square), last);
    const scale = square > 1e-200 ? 1 / sqrt(square + last * norm) : 0;
    store<f64>(at(e, i), -norm);
    store<f64>(at(u, i - 1), last + norm);
    for (let k = 0; k < i; k++) store<f64>(at(u, k), scale * load<f64>(at(u, k)));
    updateAndApply(a, down, i, v, work, u, work + down);
    partner(work, u, work + down, i);
    v = u;
  }
  store<f64>(e, 0);
}

/** The eigenvalues, in no order, by the QL method on the squares of e, which needs no roots in its inner loop. */
function eigenvalues(d: usize, e: usize, n: i32, out: usize, squares: usize, size: f64): void {
  for (let i = 0; i < n; i++) {
    const beside = i + 1 < n ? load<f64>(at(e, i + 1)) : 0;
    store<f64>(at(out, i), load<f64>(at(d, i)));
    store<f64>(at(squares, i), beside * beside);
  }
  const negligible = 1e-28 * size * size;
  for (let l = 0; l < n; l++) {
    for (let round = 0; round < 40; round++) {
      let m = l;
      while (load<f64>(at(squares, m)) > negligible) m++;
      if (m == l) break;
      const root = sqrt(load<f64>(at(squares, l)));
      const ratio = (load<f64>(at(out, l + 1)) - load<f64>(at(out, l))) / (2 * root);
      const shift = load<f64>(at(out, l)) - root / (ratio + copysign(sqrt(ratio * ratio + 1), ratio));
      let c: f64 = 1;
      let s: f64 = 0;
      let gamma = load<f64>(at(out, m)) - shift;
      let p = gamma * gamma;
      for (let i = m - 1; i >= l; i--) {
        const square = load<f64>(at(squares, i));
        const r = p + square;
        const growth = r / p;
        const earlier = c;
        const diagonal = load<f64>(at(out, i));
        store<f64>(at(squares, i + 1), s * r);
        c = p / r;
        s = square / r;
        const next = c * (diagonal - shift) - s * gamma;
        store<f64>(at(out, i + 1), gamma + diagonal - next);
        gamma = next;
        p = c > 1e-200 ? gamma * gamma * growth : earlier * square;
      }
      store<f64>(at(squares, l), s * p);
      store<f64>(at(out, l), shift + gamma);
    }
  }
}

/** Moves the values above `least` to the front, falling, and returns their number. */
function keepAbove(values: usize, n: i32, least: f64): i32 {
  let count = 0;
  for (let i = 0; i < n; i++) {
    const value = load<f64>(at(values, i));
    if (!(value > least)) continue;
    let k = count++;
    for (; k > 0 && load<f64>(at(values, k - 1)) < value; k--) store<f64>(at(values, k), load<f64>(at(values, k - 1)));
    store<f64>(at(values, k), value);
  }
  return count;
}

/** Two steps of inverse iteration for all the shifts at once. Column c of z belongs to shift c; `pivots` is as large as z. */
// prettier-ignore
function inverseIteration(
  d: usize, e: usize, n: i32, shifts: usize, z: usize, across: usize, pivots: usize, size: f64,
): void {
  const tiny = f64x2.splat(1e-18 * size);
  const offset = f64x2.splat(1e-12 * size);
  let seed: u32 = 1;
  for (let i = 0; i < n; i++) {
    const row = <usize>i * across;
    const beside = v128.load64_splat(at(e, i));
    const diagonal = f64x2.sub(v128.load64_splat(at(d, i)), offset);
    for (let c: usize = 0; c < across; c += 16) {
      let pivot = f64x2.sub(diagonal, v128.load(shifts + c));
      if (i > 0) pivot = f64x2.sub(pivot, f64x2.mul(f64x2.mul(beside, beside), v128.load(pivots + row - across + c)));
      pivot = v128.bitselect(tiny, pivot, f64x2.lt(f64x2.abs(pivot), tiny));
      v128.store(pivots + row + c, f64x2.div(f64x2.splat(1), pivot));
      seed = seed * 1664525 + 1013904223;
      v128.store(z + row + c, f64x2(<f64>(<i32>seed), <f64>(<i32>(rotl(seed, 13) * 0x9e3779b1))));
    }
  }
  for (let step = 0; step < 2; step++) {
    for (let i = 0; i < n; i++) {
      const row = <usize>i * across;
      const beside = v128.load64_splat(at(e, i));
      for (let c = row; c < row + across; c += 16) {
        let entry = v128.load(z + c);
        if (i > 0) entry = f64x2.sub(entry, f64x2.mul(beside, v128.load(z + c - across)));
        v128.store(z + c, f64x2.mul(entry, v128.load(pivots + c)));
      }
    }
    for (let i = n - 2; i >= 0; i--) {
      const row = <usize>i * across;
      const beside = v128.load64_splat(at(e, i + 1));
      for (let c = row; c < row + across; c += 16) {
        const carried = f64x2.mul(f64x2.mul(beside, v128.load(pivots + c)), v128.load(z + c + across));
        v128.store(z + c, f64x2.sub(v128.load(z + c), carried));
      }
    }
  }
}

function columnDot(a: usize, b: usize, end: usize, across: usize): f64 {
  let sum: f64 = 0;
  for (let p: usize = 0; p < end; p += across) sum += load<f64>(a + p) * load<f64>(b + p);
  return sum;
}

/** Makes the columns of close eigenvalues orthogonal, gives column c the length √values[c], and clears the spare ones. */
function normalise(z: usize, n: i32, across: usize, values: usize, count: i32, size: f64): void {
  const end = <usize>n * across;
  for (let c = 0; (<usize>c) << 3 < across; c++) {
    const column = at(z, c);
    const value = load<f64>(at(values, c));
    for (let l = c - 1; c < count && l >= 0 && load<f64>(at(values, l)) - value < 1e-6 * size; l--) {
      const other = at(z, l);
      const share = columnDot(column, other, end, across) / load<f64>(at(values, l));
      for (let p: usize = 0; p < end; p += across) {
        store<f64>(column + p, load<f64>(column + p) - share * load<f64>(other + p));
      }
    }
    const scale = c < count ? sqrt(value / (columnDot(column, column, end, across) + 1e-300)) : 0;
    for (let p: usize = 0; p < end; p += across) store<f64>(column + p, scale * load<f64>(column + p));
  }
}

/** Applies the reflectors to the columns of z, eight at a time. */
function reflectBack(h: usize, n: i32, down: usize, z: usize, across: usize): void {
  for (let block = z; block < z + across; block += 64) {
    for (let i = 1; i < n; i++) {
      const u = h + <usize>i * down;
      const end = at(u, i);
      let s0 = f64x2.splat(0);
      let s1 = s0;
      let s2 = s0;
      let s3 = s0;
      for (let p = u, row = block; p < end; p += 8, row += across) {
        const x = v128.load64_splat(p);
        s0 = f64x2.add(s0, f64x2.mul(x, v128.load(row)));
        s1 = f64x2.add(s1, f64x2.mul(x, v128.load(row, 16)));
        s2 = f64x2.add(s2, f64x2.mul(x, v128.load(row, 32)));
        s3 = f64x2.add(s3, f64x2.mul(x, v128.load(row, 48)));
      }
      for (let p = u, row = block; p < end; p += 8, row += across) {
        const x = v128.load64_splat(p);
        v128.store(row, f64x2.sub(v128.load(row), f64x2.mul(x, s0)));
        v128.store(row, f64x2.sub(v128.load(row, 16), f64x2.mul(x, s1)), 16);
        v128.store(row, f64x2.sub(v128.load(row, 32), f64x2.mul(x, s2)), 32);
        v128.store(row, f64x2.sub(v128.load(row, 48), f64x2.mul(x, s3)), 48);
      }
    }
  }
}

/** A = VVᵀ, in tiles of two rows by two. */
function gram(a: usize, n: i32, down: usize, v: usize, across: usize, used: usize): void {
  for (let i = 0; i < n; i += 2) {
    const left = v + <usize>i * across;
    for (let j = 0; j <= i; j += 2) {
      const right = v + <usize>j * across;
      let s0 = f64x2.splat(0);
      let s1 = s0;
      let s2 = s0;
      let s3 = s0;
      for (let c: usize = 0; c < used; c += 16) {
        const x0 = v128.load(left + c);
        const x1 = v128.load(left + across + c);
        const y0 = v128.load(right + c);
        const y1 = v128.load(right + across + c);
        s0 = f64x2.add(s0, f64x2.mul(x0, y0));
        s1 = f64x2.add(s1, f64x2.mul(x0, y1));
        s2 = f64x2.add(s2, f64x2.mul(x1, y0));
        s3 = f64x2.add(s3, f64x2.mul(x1, y1));
      }
      const tile = at(a + <usize>i * down, j);
      v128.store(tile, f64x2.add(v128.shuffle<f64>(s0, s1, 0, 2), v128.shuffle<f64>(s0, s1, 1, 3)));
      v128.store(tile + down, f64x2.add(v128.shuffle<f64>(s2, s3, 0, 2), v128.shuffle<f64>(s2, s3, 1, 3)));
    }
  }
}

/**
 * Replaces A by its positive part VVᵀ, and returns the number r of columns of V. The rows of V are padded to a multiple
 * of 8 entries. h, v and `pivots` are matrices, and `work` holds six rows, each with room for that padding.
 */
export function positivePart(a: usize, n: i32, down: usize, h: usize, v: usize, pivots: usize, work: usize): i32 {
  const d = work + 2 * down;
  const e = d + down;
  const values = e + down;
  tridiagonalise(a, n, down, h, d, e, work);
  let size: f64 = 1e-30;
  for (let i = 0; i < n; i++) size = max(size, abs(load<f64>(at(d, i))) + abs(load<f64>(at(e, i))));
  eigenvalues(d, e, n, values, work, size);
  const count = keepAbove(values, n, 1e-13 * size);
  const across = (<usize>((count + 7) & ~7)) << 3;
  for (let c = count; (<usize>c) << 3 < across; c++) store<f64>(at(values, c), 9 * size);
  inverseIteration(d, e, n, values, v, across, pivots, size);
  normalise(v, n, across, values, count, size);
  reflectBack(h, n, down, v, across);
  memory.fill(v + <usize>n * across, 0, across);
  gram(a, n, down, v, across, (<usize>count) << 3);
  return count;
}
