// The ways in which a check ends short of a proof (§3). A check that returns is proved.

export class Malformed extends Error {}
export class Refuted extends Error {}
export class Undecided extends Error {}

/** A condition on the shape of the file. Without it there is no verdict. */
export function expect(holds, otherwise) {
  if (!holds) throw new Malformed(otherwise);
}

/** A condition of a proof. */
export function need(holds, otherwise) {
  if (!holds) throw new Refuted(otherwise);
}
