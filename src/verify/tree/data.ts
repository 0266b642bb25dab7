// The tree of a quadcert/2 certificate, as plain data. certificates/SPEC.md specifies it, with the words FORM and TERMS.

/** The first child has −form ≥ 0, and the second form − step ≥ 0. */
export type SplitData = { form: string; step?: string };

/** States that form − Σ square² ≥ 0, and proves it by `facts`. */
export type LemmaData = { form: string; squares?: string[]; facts: string };

/** What the rule proves of a node: a bound in the user's sense, or that it holds no point. */
export type WitnessData = { bound: string; facts: string } | { empty: true; facts: string };

export type NodeData = {
  lemmas?: LemmaData[];
  bound?: string;
  empty?: true;
  facts?: string;
  split?: SplitData;
  children?: [number, number];
};

export type SymmetryKind = "sign" | "phase";

export type TreeHead = {
  center?: string[];
  cutoff?: string;
  symmetry?: { kind: SymmetryKind; form: string };
};

export type TreeData = TreeHead & { nodes?: NodeData[] };
