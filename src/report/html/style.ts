import { Markup } from "./markup.js";

export const STYLE = new Markup(`
:root { color-scheme: light dark; --page: #f4f5f7; --card: #fff; --ink: #1c2430; --soft: #566173; --line: #dde1e8;
  --proved: #147a4b; --refuted: #c22f2f; --undecided: #96600a; }
@media (prefers-color-scheme: dark) {
  :root { --page: #14181f; --card: #1e242e; --ink: #e6e9ef; --soft: #a3adbd; --line: #343d4b;
    --proved: #4cc38a; --refuted: #ff8585; --undecided: #e8b04a; }
}
* { box-sizing: border-box; }
body { margin: 0 auto; max-width: 62rem; padding: clamp(.6rem, 3vw, 1.75rem); background: var(--page); color: var(--ink);
  font: 1rem/1.45 system-ui, -apple-system, "Segoe UI", Roboto, "Liberation Sans", sans-serif;
  font-variant-numeric: tabular-nums; overflow-wrap: anywhere; }
main { display: grid; gap: 1rem; grid-template-columns: minmax(0, 1fr); }
.figures { display: flex; flex-wrap: wrap; gap: 1rem; }
.figures > * { flex: 1 1 21rem; min-width: 0; }
header, section, figure { margin: 0; padding: 1rem clamp(.75rem, 3vw, 1.25rem); background: var(--card);
  border: 1px solid var(--line); border-radius: .6rem; break-inside: avoid; }
header { border-left: .35rem solid var(--status); }
h1 { margin: 0; font-size: 1.5rem; line-height: 1.25; }
h2 { margin: 0 0 .5rem; font-size: 1.05rem; }
p { margin: .4rem 0 0; }
.headline { margin-top: .6rem; color: var(--status); font-size: 1.3rem; font-weight: 700; }
.headline + .lead { margin-top: 0; }
.lead { margin-top: .6rem; font-size: 1.15rem; }
.soft, figcaption, footer, dd small { color: var(--soft); font-size: .875rem; }
footer { padding: 1rem; text-align: center; }
.proved { --status: var(--proved); } .refuted { --status: var(--refuted); } .undecided { --status: var(--undecided); }
.badge { padding: .15em .6em; border-radius: 1em; background: var(--status); color: var(--card); font-size: .75rem;
  font-weight: 700; letter-spacing: .04em; text-transform: uppercase; white-space: nowrap; vertical-align: middle; }
h1 .badge { margin-right: .3rem; font-size: .85rem; }
.warning { color: var(--undecided); }
figure svg { --plot-background: var(--card); width: 100%; max-width: 26rem; margin: 0 auto .5rem; }
dl { margin: 0; }
dl div { display: flex; flex-wrap: wrap; gap: .1rem 1rem; padding: .45rem 0; border-top: 1px solid var(--line); }
dt { flex: 0 0 11.5rem; font-weight: 600; }
dd { flex: 1 1 16rem; min-width: 0; margin: 0; }
dd small { display: block; }
.point { display: grid; gap: 0 1.5rem; grid-template-columns: repeat(auto-fill, minmax(min(100%, 16rem), 1fr)); }
.point dt, .point dd { flex: 1 1 auto; font-size: .875rem; } .point dd { text-align: right; }
.parts dt { flex-basis: 1rem; } .parts dd { flex-basis: 10rem; } .parts p { margin: 0 0 .2rem; }
table { width: 100%; margin-bottom: .5rem; border-collapse: collapse; }
th, td { padding: .4rem .5rem; border-top: 1px solid var(--line); text-align: right; overflow-wrap: normal; }
thead th { border: 0; color: var(--soft); font-size: .875rem; }
@media (max-width: 46rem) {
  thead { display: none; }
  tbody tr { display: grid; grid-template-columns: repeat(3, 1fr); padding: .4rem 0; border-top: 1px solid var(--line); }
  td { padding: .15rem 0; border: 0; text-align: left; }
  td:first-child { font-weight: 700; } td:last-child { grid-column: span 2; }
  td::before { display: block; content: attr(data-heading); color: var(--soft); font-size: .75rem; font-weight: 400; }
}
`);
