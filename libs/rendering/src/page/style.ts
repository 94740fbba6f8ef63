import { Markup } from '../markup';

/** Colour only ever repeats what the words say, so the page also reads in black and white. */
export const STYLE = new Markup(`
:root { color-scheme: light; --alarm: #a31621; --doubt: #7a5200; --good: #1b6535; --faint: #5b6675; --rule: #d5dae1; }
* { box-sizing: border-box; }
body { max-width: 62rem; margin: 0 auto; padding: 1.5rem 1rem; font: 16px/1.5 system-ui, sans-serif; color: #1c2430; background: #fff; overflow-wrap: anywhere; }
h1 { font-size: 1.6rem; margin: 1rem 0 .5rem; }
h2 { font-size: 1.2rem; margin: 2rem 0 .5rem; padding-bottom: .2rem; border-bottom: 1px solid var(--rule); }
h3 { font-size: 1rem; margin: 1.2rem 0 .3rem; }
h1, h2, h3, h2 + p { break-after: avoid; }
a { color: #1a4f9c; }
code, .source { font: 13px/1.45 'DejaVu Sans Mono', Menlo, Consolas, 'Liberation Mono', monospace; }
table { border-collapse: collapse; }
th, td { padding: .3rem 1.2rem .3rem 0; text-align: left; vertical-align: baseline; }
tr, li, figure { break-inside: avoid; }
.goals { width: 100%; }
.goals tr { border-bottom: 1px solid var(--rule); }
.goals th, .verdict, .mismatch th { overflow-wrap: normal; }
.goals small { display: block; color: var(--faint); }
.mismatch th { font-weight: normal; color: var(--faint); }
.verdict { font-weight: bold; }
.good { color: var(--good); } .alarm { color: var(--alarm); } .doubt { color: var(--doubt); }
.outcome { padding: .6rem .9rem; border-left: .35rem solid; background: #f5f7fa; }
.outcome span { color: #1c2430; }
mark { color: var(--alarm); background: #fdeceb; font-weight: bold; text-decoration: underline; }
figure { margin: 0; overflow-x: auto; }
svg { display: block; max-width: 100%; min-width: 36rem; height: auto; }
summary { cursor: pointer; color: var(--faint); }
.source { list-style: none; padding: 0; tab-size: 4; }
.source li { display: grid; grid-template-columns: 5ch minmax(0, 1fr); column-gap: 2ch; border-left: .25rem solid transparent; }
.source li::before { content: attr(value); text-align: right; color: var(--faint); }
.source code { white-space: pre-wrap; }
.source p { grid-column: 2; margin: .15rem 0 .3rem; font: 14px/1.4 system-ui, sans-serif; }
.source li.doubt { background: #fff8df; border-color: var(--doubt); }
.source li.alarm { background: #fdeceb; border-color: var(--alarm); }
.source li:target { outline: 2px solid #1a4f9c; }
footer { margin-top: 2rem; color: var(--faint); font-size: .85rem; }
@page { margin: 15mm; }
@media print {
  body { max-width: none; padding: 0; font-size: 10.5pt; }
  code, .source { font-size: 8.5pt; }
  a { color: inherit; text-decoration: none; }
  svg { min-width: 0; }
  details:not([open]) { display: none; }
  article + article { break-before: page; }
}
`);
