/** The most alike pairs, side by side. */
import type { Graded } from '../class-grading.js';
import { counted } from '../lists.js';
import { named } from '../people.js';
import { listingsOf } from '../programs/listing.js';
import type { Likeness, Passage, SimilarityIndex } from '../similarity/similarity.js';
import { type Markup, markup } from './markup.js';
import { sourceView } from './source.js';

const MAX_SHOWN = 25;

export interface Likenesses {
  index: SimilarityIndex;
  pairs: Likeness[];
  hasStarter: boolean;
}

export function likenessSection(
  { index, pairs, hasStarter }: Likenesses,
  graded: Graded[],
  names: Map<string, string>,
): Markup {
  const choices = new Map(graded.map(({ member }) => [member.id, member.choice]));
  const side = (id: string, passages: Passage[]): Markup => {
    const choice = choices.get(id);
    const source = choice && choice.file !== null && sourceView(listingsOf(choice), passages);
    return markup`<div><h4><bdi>${named({ id, name: names.get(id) ?? id })}</bdi></h4>${source}</div>`;
  };
  const items = pairs.slice(0, MAX_SHOWN).map((pair) => {
    const { a, b, similarity, sharedTokens } = pair;
    const [inA, inB] = index.passages(pair);
    return markup`<details class="group"><summary><b>${Math.floor(similarity * 100 + 1e-9)}%</b><span><bdi>${names.get(a)}</bdi> <span class="faint">and</span> <bdi>${names.get(b)}</bdi> <span class="faint">share ${sharedTokens} tokens</span></span></summary>
<div class="inside sides">${side(a, inA)}${side(b, inB)}</div></details>`;
  });
  const rest = pairs.length - items.length;
  return markup`<section id="similar"><h2>Similar programs</h2>
<p><b>A likeness is a reason to look, not a finding.</b> <span class="faint">Short programs, and those that follow a lecture, are often alike by chance.
Names, comments and layout are ignored. What most of the class shares does not count${hasStarter ? ', nor does the starter code' : markup`; to leave out starter code too, give <kbd>--starter</kbd>`}.</span></p>
${items.length > 0 ? items : markup`<p>No two programs stand out as alike.</p>`}
${rest > 0 && markup`<p class="faint">results.json has ${counted(rest, 'further pair')}.</p>`}</section>`;
}
