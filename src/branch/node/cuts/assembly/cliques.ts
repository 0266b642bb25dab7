// The local search for a violated clique, in AssemblyScript and in single precision. G has rows of `down` bytes, a multiple
// of 16. A member is 2i for row i, or 2i + 1 for its negative. The field is the sum of the members' rows, and `outside` is
// 1 for each row that is no member, and otherwise 0.

let G: usize = 0;
let down: usize = 0;
let field: usize = 0;
let outside: usize = 0;

function signOf(member: i32): f32 {
  return member & 1 ? -1 : 1;
}

function entryOf(base: usize, member: i32): usize {
  return base + ((<usize>(member >> 1)) << 2);
}

/** A member joins with the weight 1, and leaves with −1. */
function move(member: i32, weight: f32): void {
  const row = G + <usize>(member >> 1) * down;
  const factor = f32x4.splat(weight * signOf(member));
  for (let p: usize = 0; p < down; p += 16) {
    v128.store(field + p, f32x4.add(v128.load(field + p), f32x4.mul(factor, v128.load(row + p))));
  }
  store<f32>(entryOf(outside, member), weight > 0 ? 0 : 1);
}

/** The outsider that the field, less `factor` times a row, pulls hardest, if that is more than `least`. Otherwise −1. */
function strongest(row: usize, factor: f32, least: f32): i32 {
  const factors = f32x4.splat(factor);
  let most = f32x4.splat(0);
  for (let p: usize = 0; p < down; p += 16) {
    const pull = f32x4.abs(f32x4.sub(v128.load(field + p), f32x4.mul(factors, v128.load(row + p))));
    most = f32x4.pmax(most, f32x4.mul(f32x4.add(pull, f32x4.splat(1)), v128.load(outside + p)));
  }
  most = f32x4.pmax(most, v128.shuffle<f32>(most, most, 2, 3, 0, 1));
  most = f32x4.pmax(most, v128.shuffle<f32>(most, most, 1, 0, 3, 2));
  if (!(f32x4.extract_lane(most, 0) > least + 1)) return -1;
  for (let p: usize = 0; p < down; p += 16) {
    const pull = f32x4.abs(f32x4.sub(v128.load(field + p), f32x4.mul(factors, v128.load(row + p))));
    const lanes = i32x4.bitmask(f32x4.eq(most, f32x4.mul(f32x4.add(pull, f32x4.splat(1)), v128.load(outside + p))));
    if (lanes == 0) continue;
    const at = p + ((<usize>ctz(lanes)) << 2);
    return <i32>(at >> 1) + <i32>(load<f32>(field + at) > factor * load<f32>(row + at));
  }
  return -1;
}

export function use(matrix: usize, stride: usize, fieldAt: usize, outsideAt: usize): void {
  G = matrix;
  down = stride;
  field = fieldAt;
  outside = outsideAt;
}

/**
 * The first three members at `clique` are given, by their rows. This gives them signs, adds members up to `size`, and
 * exchanges one at a time while that lowers Σ_{i<j} uᵢuⱼ, which it returns.
 */
export function grow(clique: usize, size: i32): f32 {
  memory.fill(field, 0, down);
  for (let a = 0; a < size; a++) {
    const slot = clique + ((<usize>a) << 2);
    const given = 2 * load<i32>(slot);
    const member = a < 3 ? given + <i32>(load<f32>(entryOf(field, given)) > 0) : strongest(G, 0, -1);
    store<i32>(slot, member);
    move(member, 1);
  }
  for (let a = 0, settled = 0, steps = 0; settled < size && steps < 200; a = (a + 1) % size, steps++) {
    const slot = clique + ((<usize>a) << 2);
    const old = load<i32>(slot);
    const row = G + <usize>(old >> 1) * down;
    const own = load<f32>(entryOf(row, old)) - signOf(old) * load<f32>(entryOf(field, old));
    const member = strongest(row, signOf(old), own + 1e-5);
    settled = member < 0 ? settled + 1 : 1;
    if (member < 0) continue;
    move(old, -1);
    move(member, 1);
    store<i32>(slot, member);
  }
  let sum: f32 = 0;
  for (let a = 0; a < size; a++) {
    const member = load<i32>(clique + ((<usize>a) << 2));
    sum += signOf(member) * load<f32>(entryOf(field, member));
    sum -= load<f32>(entryOf(G + <usize>(member >> 1) * down, member));
    store<f32>(entryOf(outside, member), 1);
  }
  return sum / 2;
}
