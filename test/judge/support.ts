import { certifyGiven, readCertifySettings } from "#src/api/certify.js";
import { fixture, givenOf, open } from "../formats/support.js";

/** `certify` on a problem of test/fixtures/answers, and an answer that is there too, or else is the text itself. */
export function certifyFiles(problem, answer, options = {}) {
  const opened = open(fixture(`answers/${problem}`), { name: problem });
  const given = answer.includes("\n") ? givenOf(opened, answer) : givenOf(opened, fixture(`answers/${answer}`), answer);
  return certifyGiven(opened.problem, given, readCertifySettings(options)).result;
}
