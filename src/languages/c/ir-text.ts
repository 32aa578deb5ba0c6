/** Names in LLVM's textual IR. A program's IR is changed as text, a unit to a string, between the compiler's halves. */

/** Of a function or a global. */
export const NAME = String.raw`@(?:"[^"\n]*"|[\w.$-]+)`;

/** A search for names must pass over strings, which may hold anything. */
export const STRING_OR_NAME = new RegExp(String.raw`"[^"\n]*"|${NAME}`, 'g');

/** With what `replacementOf` gives in place of each name. */
export function replaceNames(text: string, replacementOf: (name: string) => string | undefined): string {
  return text.replace(STRING_OR_NAME, (token) => replacementOf(token) ?? token);
}
