// Hildreth's method, in AssemblyScript: z moves towards its projection on {z : aₖᵀz + cₖ ≥ 0, or = 0}, one unit normal aₖ
// at a time. Row k is a record of 32 bytes: cₖ, its multiplier νₖ, the least value of νₖ, the index of its first entry, and
// their number. An entry is a value and the byte offset of its place in z. A row of `size` entries has them in order.

function relaxDense(row: usize, z: usize, a: usize, size: i32): void {
  const end = (<usize>size) << 3;
  let even = f64x2.splat(0);
  let odd = even;
  for (let p: usize = 0; p < end; p += 32) {
    even = f64x2.add(even, f64x2.mul(v128.load(a + p), v128.load(z + p)));
    odd = f64x2.add(odd, f64x2.mul(v128.load(a + p, 16), v128.load(z + p, 16)));
  }
  even = f64x2.add(even, odd);
  const step = inline.always(advance(row, f64x2.extract_lane(even, 0) + f64x2.extract_lane(even, 1)));
  if (step == 0) return;
  const steps = f64x2.splat(step);
  for (let p: usize = 0; p < end; p += 32) {
    v128.store(z + p, f64x2.add(v128.load(z + p), f64x2.mul(steps, v128.load(a + p))));
    v128.store(z + p, f64x2.add(v128.load(z + p, 16), f64x2.mul(steps, v128.load(a + p, 16))), 16);
  }
}

/** Sets the multiplier of a row whose aᵀz is `product`, and returns its change. */
function advance(row: usize, product: f64): f64 {
  const before = load<f64>(row, 8);
  const wanted = v128.splat<f64>(before - load<f64>(row) - product);
  const after = f64x2.extract_lane(f64x2.pmax(wanted, v128.load64_splat(row, 16)), 0);
  store<f64>(row, after, 8);
  return after - before;
}

/** Visits `count` rows, from the one at `row`, in steps of `stride` bytes. `size` is a multiple of 4. */
export function sweep(row: usize, count: i32, stride: i32, offsets: usize, values: usize, z: usize, size: i32): void {
  for (; count > 0; count--, row += stride) {
    const first = <usize>load<i32>(row, 24);
    const length = load<i32>(row, 28);
    const a = values + (first << 3);
    if (length == size) {
      relaxDense(row, z, a, size);
      continue;
    }
    const begin = offsets + (first << 2);
    const end = begin + ((<usize>length) << 2);
    let product: f64 = 0;
    for (let p = begin, q = a; p < end; p += 4, q += 8) product += load<f64>(q) * load<f64>(z + load<i32>(p));
    const step = inline.always(advance(row, product));
    if (step == 0) continue;
    for (let p = begin, q = a; p < end; p += 4, q += 8) {
      const place = z + load<i32>(p);
      store<f64>(place, load<f64>(place) + step * load<f64>(q));
    }
  }
}
