// The page's own script. It hands the chosen files to a worker, and shows what that replies.
import { printable } from "../report/text.js";
import { acceptDrops } from "./drops.js";
import type { Reply, Request } from "./messages.js";

const element = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T;
const form = element<HTMLFormElement>("files");
const [certificate, problem] = ["certificate", "problem"].map(element<HTMLInputElement>);
const [state, report, stop] = ["state", "report", "stop"].map(element);
const progress = element<HTMLProgressElement>("progress");
const workerAddress = URL.createObjectURL(new Blob([element("worker").textContent!], { type: "text/javascript" }));

let worker: Worker | undefined;

/** Ends any check that is running. No verdict outlives the files that it was about. */
function settle(text: string, kind = ""): void {
  worker?.terminate();
  worker = undefined;
  if (document.activeElement === stop) certificate.focus();
  report.replaceChildren();
  state.textContent = printable(text);
  state.className = kind;
  progress.hidden = stop.hidden = true;
}

function show(reply: Reply, name: string): void {
  if (reply.kind === "error") return settle(`No verdict: ${reply.text}`, "refuted");
  if (reply.kind === "progress") {
    // A screen reader speaks each change of the words, so the share moves only the bar.
    if (state.textContent !== `${reply.text}…`) state.textContent = `${reply.text}…`;
    if (reply.share === undefined) progress.removeAttribute("value");
    else progress.value = reply.share;
    return;
  }
  settle(`${name}: ${reply.status}.`, reply.status);
  // The report has escaped every name, and the page's policy would run no script in it.
  report.innerHTML = reply.html;
}

function start(): void {
  const [file] = certificate.files!;
  settle(file ? "Starting…" : "Choose a certificate.");
  if (!file) return;
  const chosen = [...form.querySelectorAll("select")].filter(({ value }) => value !== "");
  const options = Object.fromEntries(chosen.map(({ id, value }) => [id, value]));
  const own = (worker = new Worker(workerAddress));
  own.onmessage = ({ data }: MessageEvent<Reply>) => own === worker && show(data, file.name);
  own.onerror = ({ message }) => own === worker && show({ kind: "error", text: message ?? "no worker started" }, "");
  own.postMessage({ certificate: file, problem: [...problem.files!], options } satisfies Request);
  progress.removeAttribute("value");
  progress.hidden = stop.hidden = false;
}

form.addEventListener("change", start);
form.addEventListener("reset", () => settle("Choose a certificate."));
form.addEventListener("submit", (event) => {
  event.preventDefault();
  start();
});
stop.addEventListener("click", () => settle("Stopped, with no verdict."));
acceptDrops(certificate, problem, start);
start();
