/** A student's source, coloured and numbered. */
import type { Submission } from '../../judge/model.js';
import { type Listing, listingsOf } from '../programs/listing.js';
import type { Passage } from '../similarity/similarity.js';
import { type Span, spansOf } from '../syntax/spans.js';
import { visible } from './document.js';
import { type Markup, markup } from './markup.js';

/** As many as the style sheet has. */
const PASSAGE_COLOURS = 4;

function coloured({ text, kind }: Span): Markup {
  const isPlain = kind === 'plain' || kind === 'name';
  return isPlain ? visible(text) : markup`<span class="${kind}">${visible(text)}</span>`;
}

/** `passages` are in order, and do not overlap. */
function marked(spans: Span[], passages: Passage[]): Markup[] {
  const pending = spans.toReversed();
  let offset = 0;
  const takeUpTo = (end: number): Markup[] => {
    const taken: Markup[] = [];
    while (offset < end) {
      const span = pending.pop();
      if (!span) break;
      const text = span.text.slice(0, end - offset);
      if (text !== span.text) pending.push({ ...span, text: span.text.slice(text.length) });
      taken.push(coloured({ ...span, text }));
      offset += text.length;
    }
    return taken;
  };
  const stretches = passages.map(
    ({ start, end, number }) =>
      markup`${takeUpTo(start)}<mark class="shade${number % PASSAGE_COLOURS}">${takeUpTo(end)}</mark>`,
  );
  return [...stretches, ...takeUpTo(Infinity)];
}

const views = new WeakMap<Submission, Markup[]>();

/** Colouring is slow, and each program is on its student's page and on the teacher's. */
export function programView(program: Submission): Markup[] {
  const view = views.get(program) ?? sourceView(listingsOf(program));
  views.set(program, view);
  return view;
}

export function sourceView(listings: Listing[], passages: Passage[] = []): Markup[] {
  return listings.map(({ name, language, text }, index) => {
    const numbers = text.split('\n').map((_, line) => line + 1);
    const own = passages.filter(({ listing }) => listing === index);
    return markup`<figure>${name && markup`<figcaption>${name}</figcaption>`}<pre class="source"><span aria-hidden="true">${numbers.join('\n')}</span><code>${marked(spansOf(text, language), own)}</code></pre></figure>`;
  });
}
