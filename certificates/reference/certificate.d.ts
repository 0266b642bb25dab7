// For the property suite, which is in TypeScript.
export interface ReferenceResult {
  status: "proved" | "refuted" | "undecided" | "error";
  checks: { name: string; status: "proved" | "refuted" | "undecided"; detail?: string }[];
  /** With "error": what is wrong with the file. */
  detail?: string;
}

export function checkCertificate(certificateText: string, problemText?: string): ReferenceResult;
