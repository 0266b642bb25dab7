// The reference checker, as a command. It exits 0 if the certificate is proved, 1 if it is not, and 2 on bad input.
import { readFileSync } from "node:fs";
import { TextDecoder } from "node:util";
import { gunzipSync } from "node:zlib";
import { checkCertificate } from "./certificate.js";

function read(path) {
  const bytes = readFileSync(path);
  return new TextDecoder("utf-8", { fatal: true }).decode(bytes[0] === 0x1f ? gunzipSync(bytes) : bytes);
}

/** A stranger's text may not move the cursor, nor start a line of its own. */
const printable = (text) => text.slice(0, 300).replace(/[\p{C}\p{Zl}\p{Zp}]/gu, "?");

process.exitCode = 2;
try {
  const paths = process.argv.slice(2);
  if (paths.length < 1 || paths.length > 2) throw new Error("usage: node check.js CERTIFICATE [PROBLEM.json]");
  const { status, checks, detail } = checkCertificate(...paths.map(read));
  if (status === "error") throw new Error(detail);
  for (const check of checks)
    console.log(printable(`${check.name}: ${check.status}${check.detail ? `: ${check.detail}` : ""}`));
  console.log(status.toUpperCase());
  process.exitCode = status === "proved" ? 0 : 1;
} catch (error) {
  console.error(`error: ${printable(error.message)}`);
}
