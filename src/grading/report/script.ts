import { markup } from './markup.js';

/** Sorts and filters the report's list. Without it the controls stay hidden, and the rest of the page works. */
export const LIST_SCRIPT = markup`
const [list, search, kind, count] = ['list', 'search', 'kind', 'count'].map((id) => document.getElementById(id));
const rows = [...list.children];
const sorters = [...document.querySelectorAll('[data-sort]')];
const collator = new Intl.Collator(undefined, { numeric: true });
const folded = (text) => text.normalize('NFKD').replace(/[\\u0300-\\u036f]/g, '').toLowerCase();

function filter() {
  const words = folded(search.value).split(/\\s+/);
  for (const row of rows) {
    const { name, id, kinds } = row.dataset;
    const text = folded(name + ' ' + id);
    const isOfKind = kind.value === '' || kinds.split(' ').includes(kind.value);
    row.hidden = !isOfKind || !words.every((word) => text.includes(word));
  }
  count.value = rows.filter((row) => !row.hidden).length + ' of ' + rows.length;
}

function sort(sorter) {
  const key = sorter.dataset.sort;
  const sign = sorter.dataset.order === 'up' ? -1 : 1;
  const compare = key === 'grade' ? (a, b) => a - b : collator.compare;
  for (const other of sorters) delete other.dataset.order;
  sorter.dataset.order = sign > 0 ? 'up' : 'down';
  list.replaceChildren(...[...rows].sort((a, b) => sign * compare(a.dataset[key], b.dataset[key])));
}

function show(group) {
  search.value = '';
  kind.value = group;
  filter();
  document.getElementById('students').scrollIntoView();
}

search.addEventListener('input', filter);
kind.addEventListener('change', filter);
for (const sorter of sorters) sorter.addEventListener('click', () => sort(sorter));
for (const button of document.querySelectorAll('[data-show]'))
  button.addEventListener('click', () => show(button.dataset.show));
for (const control of document.querySelectorAll('[hidden]')) control.hidden = false;
sorters[0].dataset.order = 'up';
filter();
`;
