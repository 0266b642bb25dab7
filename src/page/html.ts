// The HTML of the checker's page. The build fills it with the two scripts.
import { PROBLEM_FORMATS } from "../formats/problems/formats.js";
import { Markup, markup } from "../report/html/markup.js";
import { frame } from "../report/html/page.js";

const FORM_STYLE = new Markup(`
[hidden] { display: none !important; }
#report { display: contents; }
.fields { display: flex; flex-wrap: wrap; gap: .75rem; margin: .9rem 0 .6rem; }
.field { flex: 1 1 18rem; min-width: 0; padding: .8rem; border: 2px dashed var(--line); border-radius: .6rem; }
.field b, .field input { display: block; } .field input { width: 100%; margin-top: .5rem; }
.dragging .field { border-color: var(--soft); }
input, select, button, ::file-selector-button { font: inherit; }
select, button, ::file-selector-button { padding: .35rem .8rem; }
summary { width: fit-content; cursor: pointer; }
details label { display: inline-block; margin: .5rem 1rem 0 0; }
.controls { display: flex; flex-wrap: wrap; align-items: center; gap: .6rem; margin-top: .8rem; }
#state { flex: 1 1 14rem; margin: 0; color: var(--status, inherit); font-weight: 600; }
:focus-visible { outline: 3px solid #3b7dd8; outline-offset: 2px; }
@media print { form { display: none; } }
`);

function choice(id: string, values: readonly string[]): Markup {
  const options = values.map((value) => markup`<option>${value}</option>`);
  return markup`<label>${id} <select id="${id}"><option value="">as the file says</option>${options}</select></label>`;
}

export interface Scripts {
  readonly app: string;
  /** The SHA-256 of `app`, in base64. */
  readonly hash: string;
  readonly worker: string;
}

/** The policy lets one script run, and start a worker from text that is in the page. It allows no request at all. */
export function checkerPage({ app, hash, worker }: Scripts, version: string): string {
  const policy = new Markup(
    `; script-src 'sha256-${hash}' 'wasm-unsafe-eval'; worker-src blob:; base-uri 'none'; form-action 'none'`,
  );
  const content = markup`<section>
<h1>Check a quadcert certificate</h1>
<p class="soft">A certificate holds a quadratic problem, claims about its optimum, and their proof. This page checks
the proof on your own computer. It needs no network, and sends nothing anywhere.</p>
<noscript><p class="warning">The checker needs JavaScript.</p></noscript>
<form id="files">
<div class="fields">
<label class="field"><b>Certificate</b>
<span class="soft">Drop it here, or choose it. It may be gzipped.</span>
<input type="file" id="certificate"></label>
<label class="field"><b>Problem file, if you wish</b>
<span class="soft">Proves that the certificate is about your problem.</span>
<input type="file" id="problem" multiple></label>
</div>
<details><summary class="soft">How to read the problem file</summary>
${choice("format", PROBLEM_FORMATS)}${choice("sense", ["min", "max"])}${choice("domain", ["binary", "spin"])}
</details>
<div class="controls">
<p id="state" role="status"></p>
<progress id="progress" aria-label="Progress of the check" hidden></progress>
<button type="button" id="stop" hidden>Stop</button>
<button>Check again</button>
<button type="reset">Clear</button>
</div>
</form>
</section>
<div id="report"></div>`;
  const footer = `quadcert ${version}. This is the checker of “quadcert verify”, and the page's source holds its text.`;
  const end = markup`
<script type="text/plain" id="worker">${new Markup(worker)}</script>
<script>${new Markup(app)}</script>`;
  return frame({ title: "Check a quadcert certificate", content, footer, style: FORM_STYLE, policy, end });
}
