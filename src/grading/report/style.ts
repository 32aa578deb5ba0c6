import { markup } from './markup.js';

export const STYLE = markup`<style>
:root {
  color-scheme: light dark;
  --page: #f7f6f2; --card: #fff; --ink: #1f2a24; --faint: #5f6b64; --line: #dfe0d8;
  --good: #23744a; --bad: #b3362b; --odd: #8a5a00; --code: #f3f3ee;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #131815; --card: #1b221e; --ink: #e4eae5; --faint: #9aa8a0; --line: #303a34;
    --good: #63c892; --bad: #ff9186; --odd: #e8b857; --code: #141a16;
  }
}
* { box-sizing: border-box; }
body { max-width: 68rem; margin: 0 auto; padding: 2rem 1rem; background: var(--page); color: var(--ink); font: 15px/1.5 system-ui, sans-serif; }
h1 { margin: 0; font-size: 1.7rem; overflow-wrap: anywhere; }
h2 { margin: 0 0 .75rem; font-size: 1.05rem; }
h3 { margin: 1rem 0 .35rem; font-size: .9rem; }
.faint { color: var(--faint); font-weight: 400; }
.good { color: var(--good); } .bad { color: var(--bad); } .odd { color: var(--odd); }
.figures { display: flex; flex-wrap: wrap; gap: .5rem 2.5rem; margin: 1rem 0 1.5rem; }
.figures b { display: block; font-size: 1.5rem; line-height: 1.2; }
.pair { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(22rem, 100%), 1fr)); gap: 0 1rem; }
section { margin-bottom: 1rem; padding: 1rem 1.25rem; border: 1px solid var(--line); border-radius: 10px; background: var(--card); }
section ul { margin: 0; padding-left: 1.2rem; overflow-wrap: anywhere; }
.bars { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
.bars th { max-width: 12rem; padding: .1rem .75rem .1rem 0; overflow: hidden; font-weight: 400; text-align: left; text-overflow: ellipsis; white-space: nowrap; }
.bars td:nth-child(2) { width: 100%; }
.bars td:last-child { padding-left: .75rem; text-align: right; white-space: nowrap; }
.track { height: .7rem; border-radius: 4px; background: var(--code); }
.track div { height: 100%; border-radius: 4px; background: var(--good); }
details { border-top: 1px solid var(--line); }
summary { display: grid; grid-template-columns: 1rem 1fr minmax(0, 16rem) 9rem 5rem; gap: .75rem; align-items: center; padding: .5rem 0; cursor: pointer; }
summary::before { content: '▸'; color: var(--faint); }
details[open] summary::before { content: '▾'; }
summary > * { min-width: 0; overflow-wrap: anywhere; }
.score { font-variant-numeric: tabular-nums; text-align: right; }
.marks { display: flex; flex-wrap: wrap; gap: 0 2px; font-size: .8rem; line-height: 1.2; }
.late { padding: 0 .4rem; border: 1px solid; border-radius: 1rem; color: var(--odd); font-size: .75rem; }
.work { padding: 0 0 1rem 1.75rem; overflow-wrap: anywhere; }
.work p { margin: .25rem 0; }
.verdicts { columns: 15rem; padding: 0; list-style: none; }
pre { max-height: 28rem; margin: .25rem 0; padding: .6rem .75rem; overflow: auto; border-radius: 6px; background: var(--code); font: 13px/1.45 ui-monospace, monospace; }
.source { display: grid; grid-template-columns: auto 1fr; gap: 1rem; }
.source span:first-child { color: var(--faint); text-align: right; user-select: none; }
@media (max-width: 44rem) { summary { grid-template-columns: 1rem 1fr auto auto; } .marks { display: none; } .work { padding-left: 0; } }
</style>`;
