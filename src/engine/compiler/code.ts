/**
 * A piece of generated JavaScript. The only way to make one is from the compiler's own template literals,
 * other pieces and integers, so no text of a program can become code.
 */
export class Code {
  readonly #text: string;

  private constructor(text: string) {
    this.#text = text;
  }

  static fromTemplate(this: void, fragments: TemplateStringsArray, ...parts: (Code | number)[]): Code {
    let text = fragments[0] ?? '';
    parts.forEach((part, index) => {
      if (typeof part === 'number' && !Number.isSafeInteger(part))
        throw new Error('Only integers go into code');
      text += (typeof part === 'number' ? String(part) : part.#text) + (fragments[index + 1] ?? '');
    });
    return new Code(text);
  }

  /** `+` only links its strings. An array's `join` would copy nested code again at every level. */
  static join(this: void, parts: Code[], separator: Code): Code {
    let text = '';
    parts.forEach((part, index) => (text += index === 0 ? part.#text : separator.#text + part.#text));
    return new Code(text);
  }

  get isEmpty(): boolean {
    return this.#text === '';
  }

  toString(): string {
    return this.#text;
  }
}

export const js = Code.fromTemplate;

export function commas(parts: Code[]): Code {
  return Code.join(parts, js`, `);
}

export function lines(parts: Code[]): Code {
  return Code.join(
    parts.filter((part) => !part.isEmpty),
    js`\n`,
  );
}

export function all(conditions: Code[]): Code {
  return Code.join(conditions, js` && `);
}
