// What `verify --html` does, from bytes in memory: it is all that the page's worker runs.
import { at, InputError } from "../errors.js";
import type { ProblemFile } from "../formats/problems/problem-file.js";
import { readProblemFile } from "../formats/problems/read.js";
import { unpacked } from "../formats/text/codecs.js";
import { decodeText } from "../formats/text/decode.js";
import { withCodecs } from "../formats/text/with-codecs.js";
import { checkLimit, LIMITS } from "../limits.js";
import { parseProblem } from "../problem/problem.js";
import { answerContent } from "../report/html/answer.js";
import { verifyCertificate } from "../verify/verified.js";
import type { Reply, Request } from "./messages.js";

async function bytesOf(file: File): Promise<Uint8Array> {
  checkLimit(`${file.name}: the size in bytes`, file.size, LIMITS.fileBytes);
  const buffer = await file.arrayBuffer().catch(() => {
    throw new InputError(`${file.name}: it cannot be read; it may be a folder, or have changed since it was chosen`);
  });
  return new Uint8Array(buffer);
}

/** A browser tells no folders, so a matrix file that the problem names is known by its last name. */
async function readProblem({ problem: files, options }: Request): Promise<[name: string, ProblemFile]> {
  const main = files.length === 1 ? files : files.filter(({ name }) => /\.json(\.\w+)?$/i.test(name));
  if (main.length !== 1) throw new InputError("choose one problem file, with any matrix files that it names");
  const contents = new Map<string, Uint8Array>();
  for (const file of files) contents.set(file.name, await bytesOf(file));
  const load = (path: string): Uint8Array => {
    const bytes = contents.get(path.split(/[\\/]/).at(-1)!);
    if (!bytes) throw new InputError("choose this file together with the problem");
    return bytes;
  };
  const [{ name }] = main;
  const bytes = contents.get(name)!;
  return [
    name,
    await withCodecs((codecs) => at(name, () => readProblemFile(bytes, { ...options, name, load, codecs }))),
  ];
}

async function report(request: Request, reply: (reply: Reply) => void): Promise<Reply> {
  const { name } = request.certificate;
  reply({ kind: "progress", text: "Reading" });
  const [problemName, file] = request.problem.length > 0 ? await readProblem(request) : [];
  const expected = file && at(problemName!, () => parseProblem(file.data));
  const bytes = await bytesOf(request.certificate);
  const text = await withCodecs((codecs) => at(name, () => decodeText(unpacked(bytes, codecs))));
  reply({ kind: "progress", text: "Checking" });
  let shown = 0;
  const onProgress = (done: number, total: number): void => {
    // A message for each of a million leaves would hold the page up.
    const share = Math.floor((200 * done) / total) / 200;
    if (share > shown) reply({ kind: "progress", text: "Checking the tree", share: (shown = share) });
  };
  const verified = at(name, () => verifyCertificate(text, expected, undefined, { onProgress }));
  verified.result.warnings.unshift(...(file?.warnings ?? []));
  reply({ kind: "progress", text: "Drawing" });
  const { source } = answerContent({ ...verified, reading: file?.reading }, name);
  return { kind: "report", status: verified.result.status, html: source };
}

/** Never throws. Its last reply is a report or an error. */
export async function check(request: Request, reply: (reply: Reply) => void): Promise<void> {
  const failure = (error: unknown): Reply => ({
    kind: "error",
    text: error instanceof InputError ? error.message : `the checker failed, by a bug or for want of memory: ${error}`,
  });
  reply(await report(request, reply).catch(failure));
}
