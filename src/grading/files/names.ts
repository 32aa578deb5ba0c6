/** File names that are not UTF-8. Nothing says which code page they are in, so it is guessed from them all. */
import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import type { NameOptions } from './entry.js';

/** One or two accented letters in a word that is otherwise plain. */
function accented(lowerCase: string): RegExp {
  const inside = `(?<=[A-Za-z])[${lowerCase}]{1,2}(?!\\P{ASCII})`;
  const initial = `(?<![\\p{L}\\P{ASCII}])[${lowerCase}${lowerCase.replace('ß', '').toUpperCase()}](?=[a-z])`;
  return new RegExp(`${inside}|${initial}`, 'gu');
}

const WESTERN = accented('àáâãäåæçèéêëìíîïñòóôõöøùúûüß');

/** With what people's names look like in each. Of those that fit equally well, the first is taken. */
const CODE_PAGES: [name: string, likely: RegExp][] = [
  ['cp850', WESTERN],
  ['windows-1252', WESTERN],
  ['cp852', accented('áäąăâćčďéęěíîĺľłńňóôöőŕřśşšţťúůüűýźżž')],
  ['cp866', /[А-яЁё]{2,}/gu],
  ['cp932', /[\p{sc=Han}\u3041-\u30ff]{2,}/gu],
  ['cp949', /[가-힣]{2,}/gu],
  ['gbk', /\p{sc=Han}{2,}/gu],
  ['big5', /\p{sc=Han}{2,}/gu],
];

/** Whether no byte is lost, so that two different names stay different. */
function fits(name: Buffer, codePage: string): boolean {
  return iconv.encode(iconv.decode(name, codePage), codePage).equals(name);
}

function likeliestCodePage(names: Buffer[]): string {
  const shares = CODE_PAGES.map(([codePage, likely]) => {
    if (!names.every((name) => fits(name, codePage))) return -1;
    const text = names.map((name) => iconv.decode(name, codePage)).join('/');
    return (text.match(likely) ?? []).join('').length / (text.match(/\P{ASCII}/gu)?.length ?? 1);
  });
  return CODE_PAGES[shares.indexOf(Math.max(...shares))]?.[0] ?? 'cp850';
}

export function decodeNames(names: Buffer[], { codePage: stated, onGuess }: NameOptions): string[] {
  const legacy = names.filter((name) => !isUtf8(name));
  const [example] = legacy;
  if (!example) return names.map(String);
  const codePage = stated ?? likeliestCodePage(legacy);
  if (stated === undefined) {
    onGuess?.(
      `Some file names are not UTF-8, and were read as ${codePage}, as in "${iconv.decode(example, codePage)}". ` +
        'If that is wrong, give --names-encoding',
    );
  }
  const decode = (name: Buffer): string =>
    // Every byte has a letter of its own in cp850.
    iconv.decode(name, fits(name, codePage) ? codePage : 'cp850');
  return names.map((name) => (isUtf8(name) ? name.toString() : decode(name)));
}
