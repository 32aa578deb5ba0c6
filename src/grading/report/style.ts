import { markup } from './markup.js';

/** What the report and the feedback pages share. */
export const STYLE = markup`
:root {
  color-scheme: light dark;
  --page: #f7f6f2; --card: #fff; --ink: #1f2a24; --faint: #5f6b64; --line: #dfe0d8; --code: #f5f5f0;
  --good: #23744a; --bad: #b3362b; --odd: #8a5a00; --link: #1c5fa8; --violet: #7b3fa6; --teal: #0b6e7a;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #131815; --card: #1b221e; --ink: #e4eae5; --faint: #9aa8a0; --line: #303a34; --code: #141a16;
    --good: #63c892; --bad: #ff9186; --odd: #e8b857; --link: #82b8f5; --violet: #cfa2f0; --teal: #6cd0da;
  }
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body { max-width: 68rem; margin: 0 auto; padding: 2rem 1rem; background: var(--page); color: var(--ink); font: 15px/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
h1 { margin: 0; font-size: 1.7rem; line-height: 1.25; }
h2 { margin: 0 0 .6rem; font-size: 1.05rem; }
h3 { margin: 1.1rem 0 .25rem; font-size: .95rem; }
h4, .diff thead th { margin: .75rem 0 .25rem; color: var(--faint); font: 600 .8rem system-ui, sans-serif; text-align: left; }
p { margin: .3rem 0; }
a { color: var(--link); }
.faint, .lead { color: var(--faint); font-weight: 400; }
.good { color: var(--good); } .bad { color: var(--bad); } .odd { color: var(--odd); }
.split { display: flex; flex-wrap: wrap; gap: .75rem 2rem; align-items: baseline; justify-content: space-between; margin-bottom: 1.25rem; }
.grade { max-width: 20rem; }
.grade b { display: block; font-size: 1.7rem; line-height: 1.25; }
.grade .marks { margin-top: .3rem; }
.banner { margin: 0 0 1.25rem; padding: .75rem 1.25rem; border: 1px solid var(--odd); border-radius: 10px; background: color-mix(in srgb, var(--odd) 12%, var(--card)); font-weight: 600; }
section { min-width: 0; margin-bottom: 1rem; padding: 1rem 1.25rem; border: 1px solid var(--line); border-radius: 10px; background: var(--card); }
section > p + details { margin-top: .75rem; }
details { border-top: 1px solid var(--line); }
summary { display: grid; grid-template-columns: .75rem 1fr auto; gap: .75rem; align-items: center; padding: .5rem 0; cursor: pointer; }
summary::before { content: '▸'; color: var(--faint); }
details[open] > summary::before { content: '▾'; }
summary > * { min-width: 0; }
.inside { padding: 0 0 1rem 1.5rem; }
.verdict, .tag { padding: .05rem .55rem; border-radius: 1rem; background: color-mix(in srgb, currentColor 11%, transparent); font-size: .82rem; font-weight: 500; white-space: nowrap; }
.tag { white-space: normal; }
.verdicts { display: grid; grid-template-columns: repeat(auto-fill, minmax(15rem, 1fr)); gap: 0 2rem; margin: .5rem 0 0; padding: 0; list-style: none; }
.verdicts li { display: flex; align-items: center; justify-content: space-between; padding: .4rem 0; border-top: 1px solid var(--line); }
.marks { display: flex; flex-wrap: wrap; gap: 2px; }
.marks span { width: 10px; height: 10px; border: 2px solid; border-radius: 3px; }
.marks .good { background: currentColor; }
pre, code, .diff, figcaption { font: 13px/1.5 ui-monospace, 'DejaVu Sans Mono', monospace; tab-size: 4; }
pre { max-height: 28rem; margin: 0; padding: .55rem .75rem; overflow: auto; border-radius: 6px; background: var(--code); overflow-wrap: normal; }
.whole pre { max-height: none; }
figure { margin: 0 0 .6rem; }
figcaption { margin-bottom: .2rem; color: var(--faint); }
.source { display: grid; grid-template-columns: auto 1fr; gap: 1rem; }
.source > span { color: var(--faint); text-align: right; user-select: none; }
.comment { color: var(--faint); font-style: italic; } .string { color: var(--good); } .number { color: var(--odd); }
.keyword, .directive { color: var(--violet); } .builtin { color: var(--teal); } .function { color: var(--link); }
.unseen { padding: 0 .15rem; border: 1px solid; border-radius: 3px; color: var(--odd); font-size: .75em; }
mark { border-radius: 2px; background: color-mix(in srgb, var(--shade) 22%, transparent); color: inherit; }
.diff { width: 100%; margin-top: .75rem; border-collapse: collapse; table-layout: fixed; }
.diff col:nth-child(odd) { width: 3rem; }
.diff thead th { padding: 0 0 .25rem; }
.diff tbody > tr > * { padding: .1rem .5rem; background: var(--code); vertical-align: top; white-space: pre-wrap; }
.diff tbody th { color: var(--faint); font-weight: 400; text-align: right; user-select: none; }
.diff td:nth-child(2) { border-right: 4px solid var(--card); }
.wanted { --shade: var(--good); } .got { --shade: var(--bad); }
.diff tbody > tr > :is(.wanted, .got) { background: color-mix(in srgb, var(--shade) 11%, var(--card)); }
.diff tbody > tr > .gap { background: repeating-linear-gradient(135deg, var(--code) 0 4px, var(--card) 4px 8px); }
@media (max-width: 44rem) { section { padding: .75rem; } .inside { padding-left: 0; } }
@media print { body { padding: 0; background: none; } pre { max-height: none; white-space: pre-wrap; } }
`;

export const REPORT_STYLE = markup`
kbd { font: inherit; white-space: nowrap; }
nav { display: flex; flex-wrap: wrap; gap: 0 1.25rem; }
.figures { display: flex; flex-wrap: wrap; gap: .5rem 2.5rem; margin-bottom: 1.5rem; color: var(--faint); }
.figures b { display: block; color: var(--ink); font-size: 1.5rem; line-height: 1.2; }
.pair { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(22rem, 100%), 1fr)); gap: 0 1rem; }
.scroll { max-height: 18.5rem; overflow: auto; }
ul.scroll { margin: 0; padding-left: 1.2rem; }
.bars { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
.bars th { max-width: 12rem; padding: .1rem .75rem .1rem 0; overflow: hidden; font-weight: 400; text-align: left; text-overflow: ellipsis; white-space: nowrap; }
.bars td:nth-child(2) { width: 100%; }
.bars td:last-child { padding-left: .75rem; text-align: right; white-space: nowrap; }
.track { height: .7rem; border-radius: 4px; background: var(--code); }
.track div { height: 100%; border-radius: 4px; background: var(--good); }
.group > summary { grid-template-columns: .75rem 3rem 1fr; align-items: baseline; }
.group > summary > b { text-align: right; }
summary code { padding: .05rem .3rem; border-radius: 4px; background: var(--code); }
.sides { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: .75rem; }
.sides h4 { margin-top: 0; }
.shade0 { --shade: #e6a800; } .shade1 { --shade: #2f9be8; } .shade2 { --shade: #e060a8; } .shade3 { --shade: #35b56a; }
input, select, button { padding: .3rem .6rem; border: 1px solid var(--line); border-radius: 6px; background: var(--card); color: inherit; font: inherit; }
button { cursor: pointer; }
p button { margin-left: .5rem; padding: .05rem .5rem; font-size: .85rem; }
.controls { display: flex; flex-wrap: wrap; gap: .5rem .75rem; align-items: center; margin-bottom: .5rem; }
.student { content-visibility: auto; contain-intrinsic-size: auto 40px; }
.student > summary, .headings { display: grid; grid-template-columns: .75rem 1fr minmax(0, 15rem) 9rem 6rem; gap: .75rem; }
.headings > * { padding: .3rem 0; border: 0; color: var(--faint); font-size: .82rem; font-weight: 600; text-align: left; }
.headings > :last-child, .score { font-variant-numeric: tabular-nums; text-align: right; }
[data-order=up]::after { content: ' ↑'; } [data-order=down]::after { content: ' ↓'; }
@media (max-width: 44rem) {
  .student > summary, .headings { grid-template-columns: .75rem 1fr 7rem 4rem; gap: .4rem; }
  #students .marks { display: none; }
  .sides { grid-template-columns: minmax(0, 1fr); }
}
`;
