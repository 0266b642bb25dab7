// The checker's page, opened from disk in Chromium with no network.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { root } from "../support.js";
import { executablePath, launch } from "./browser.js";

const ADDRESS = pathToFileURL(join(root, "dist/src/page/checker.html")).href;
const kept = (path) => readFileSync(join(root, path));
const upload = (name, content) => ({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
const CYCLE = upload("cycle.json", kept("certificates/valid/solved-five-cycle.json"));

/** max Σ xⱼ² on the box 1 is n. */
function boxCertificate(n, more = {}) {
  const ones = Array(n).fill(1);
  const problem = { objective: { A: { diagonal: ones } }, box: 1, ...more };
  return JSON.stringify({ format: "quadcert/1", problem, claims: { value: n, bound: n }, x: ones, y: ones });
}

describe.skipIf(!executablePath)("in Chromium", () => {
  let browser, page;
  const complaints = [];

  beforeAll(async () => {
    browser = await launch();
    const context = await browser.newContext({ offline: true, viewport: { width: 360, height: 740 } });
    page = await context.newPage();
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
    await page.goto(ADDRESS);
    context.on("request", (request) => request.url().startsWith("blob:") || complaints.push(request.url()));
  });
  beforeEach(() => page.evaluate(() => document.forms[0].reset()));
  afterEach(() => expect(complaints.splice(0)).toEqual([]));
  afterAll(() => browser?.close());

  /** The line that says how the check ended. */
  async function ending() {
    await page.waitForSelector("#state:not([class=''])", { timeout: 120_000 });
    return page.textContent("#state");
  }

  async function checked(certificate, ...problem) {
    if (problem.length > 0) await page.setInputFiles("#problem", problem);
    await page.setInputFiles("#certificate", certificate);
    return ending();
  }

  const overflow = () => page.evaluate(() => document.documentElement.scrollWidth - innerWidth);

  test("a valid certificate shows its problem, verdict, checks and plots, within a phone's width", async () => {
    const problem = upload("problem.json", JSON.stringify(JSON.parse(CYCLE.buffer).problem));
    expect(await checked(CYCLE, problem)).toBe("cycle.json: proved.");
    expect(await page.textContent("#report")).toMatch(
      /The maximum .*4[^]*maximise−0\.5 x\[0\]·x\[1\] [^]*proved problem/,
    );
    expect(await page.locator("#report figure svg").count()).toBeGreaterThan(1);
    expect(await overflow()).toBe(0);
  });

  test("a forged certificate is refuted, and so is a valid one of another problem", async () => {
    const forged = upload("forged.json", kept("certificates/forged/bound-cholesky-lies.json"));
    expect(await checked(forged)).toBe("forged.json: refuted.");
    expect(await page.textContent(".lead")).toContain("“bound”");
    expect(await checked(CYCLE, upload("other.txt", kept("examples/petersen.txt")))).toBe("cycle.json: refuted.");
    expect(await page.textContent(".lead")).toContain("“problem”");
  });

  test("a malformed file gets no verdict, and the last verdict goes", async () => {
    await checked(CYCLE);
    expect(await checked(upload("cut.json", CYCLE.buffer.subarray(0, 200)))).toMatch(/^No verdict: cut\.json: /);
    expect(await page.textContent("#report")).toBe("");
  });

  test("a large gzipped certificate is checked in a worker, with progress, and can be stopped", async () => {
    expect(await checked(upload("large.json.gz", gzipSync(boxCertificate(40_000))))).toBe("large.json.gz: proved.");
    expect(await page.textContent(".lead")).toBe("The maximum is 40000.");
    const seen = await page.evaluate(() => {
      const [progress, stop, state] = ["progress", "stop", "state"].map((id) => document.getElementById(id));
      document.forms[0].requestSubmit();
      const running = [progress.hidden, stop.hidden];
      stop.click();
      return [...running, progress.hidden, state.textContent];
    });
    expect(seen).toEqual([false, false, true, "Stopped, with no verdict."]);
  });

  test("dropped files find their fields, and names stay text", async () => {
    const name = "<img src=x onerror=alert(1)>";
    const named = { name, variables: [name, "</svg><script>"] };
    const files = [
      ["problem.json", JSON.stringify(JSON.parse(boxCertificate(2, named)).problem)],
      [`${name}.gz`, gzipSync(boxCertificate(2, named))],
    ].map(([name, content]) => [name, [...Buffer.from(content)]]);
    await page.evaluate((files) => {
      const dataTransfer = new DataTransfer();
      for (const [name, bytes] of files) dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    }, files);
    expect(await ending()).toBe(`${name}.gz: proved.`);
    expect(await page.textContent("#report h1")).toContain(name);
    expect(await page.textContent("#report")).toContain("proved problem");
    expect(await page.locator("main img, main script").count()).toBe(0);
  });

  test("the keyboard alone chooses a file, and clears it", async () => {
    // The browser must have heard that the dialog is awaited before the key opens it.
    const chooser = page.waitForEvent("filechooser");
    await page.click("h1");
    for (const key of ["Tab", "Space"]) await page.keyboard.press(key);
    await (await chooser).setFiles(CYCLE);
    expect(await ending()).toBe("cycle.json: proved.");
    for (const key of ["Tab", "Tab", "Tab", "Tab", "Enter"]) await page.keyboard.press(key);
    expect([await page.textContent("#state"), await page.textContent("#report")]).toEqual([
      "Choose a certificate.",
      "",
    ]);
  });

  test("its policy lets no request out, and no other script run", async () => {
    const blocked = await page.evaluate(async () => {
      const directives = [];
      document.addEventListener("securitypolicyviolation", (event) => directives.push(event.effectiveDirective));
      document.body.append(Object.assign(document.createElement("script"), { text: "document.title = ''" }));
      await fetch("data:,").catch(() => {});
      while (directives.length < 2) await new Promise((done) => setTimeout(done, 10));
      return [...new Set(directives)].sort();
    });
    expect(blocked).toEqual(["connect-src", "script-src-elem"]);
    expect(await page.title()).not.toBe("");
    expect(complaints.splice(0).join()).toContain("Content Security Policy");
  });
});
