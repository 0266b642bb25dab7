// Products of a matrix with a vector, in AssemblyScript. Matrices are row-major doubles with an even number of
// columns, addresses are in bytes, and the caller owns the memory.

function addProduct(sum: v128, address: usize, x: v128): v128 {
  return f64x2.add(sum, f64x2.mul(v128.load(address), x));
}

function total(sum: v128): f64 {
  return f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1);
}

/** out = M·v. Four rows at a time share the loads of v. */
export function times(m: usize, rows: i32, cols: i32, v: usize, out: usize): void {
  const down = <usize>cols * 8;
  const end = v + down;
  for (; rows >= 4; rows -= 4, m += 3 * down, out += 32) {
    let s0 = f64x2.splat(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    for (let p = v; p < end; p += 16, m += 16) {
      const x = v128.load(p);
      s0 = inline.always(addProduct(s0, m, x));
      s1 = inline.always(addProduct(s1, m + down, x));
      s2 = inline.always(addProduct(s2, m + 2 * down, x));
      s3 = inline.always(addProduct(s3, m + 3 * down, x));
    }
    store<f64>(out, inline.always(total(s0)));
    store<f64>(out, inline.always(total(s1)), 8);
    store<f64>(out, inline.always(total(s2)), 16);
    store<f64>(out, inline.always(total(s3)), 24);
  }
  for (; rows > 0; rows--, out += 8) {
    let sum = f64x2.splat(0);
    for (let p = v; p < end; p += 16, m += 16) sum = inline.always(addProduct(sum, m, v128.load(p)));
    store<f64>(out, inline.always(total(sum)));
  }
}

/** out += scale·v. */
export function addScaled(out: usize, v: usize, count: i32, scale: f64): void {
  const x = f64x2.splat(scale);
  for (const end = v + <usize>count * 8; v < end; v += 16, out += 16) {
    v128.store(out, inline.always(addProduct(v128.load(out), v, x)));
  }
}

/** out += Mᵀ·w. A row whose weight is zero is not read. */
export function combine(m: usize, rows: i32, cols: i32, w: usize, out: usize): void {
  for (; rows > 0; rows--, m += <usize>cols * 8, w += 8) {
    if (load<f64>(w) != 0) inline.always(addScaled(out, m, cols, load<f64>(w)));
  }
}
