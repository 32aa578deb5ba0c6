const ENTITIES: Partial<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

type Part = Markup | string | number | false | undefined | null | Part[];

/** HTML that is safe as it stands. Whatever else goes into a template is escaped. */
export class Markup {
  readonly #text: string;

  private constructor(text: string) {
    this.#text = text;
  }

  static fromTemplate(this: void, fragments: TemplateStringsArray, ...parts: Part[]): Markup {
    return new Markup(fragments.map((fragment, index) => fragment + render(parts[index])).join(''));
  }

  toString(): string {
    return this.#text;
  }
}

function render(part: Part): string {
  if (part instanceof Markup) return part.toString();
  if (Array.isArray(part)) return part.map(render).join('');
  if (part === undefined || part === null || part === false) return '';
  return String(part).replace(/[&<>"']/g, (character) => ENTITIES[character] ?? '');
}

/** Not named `html`, which the formatter would take as leave to change the white space inside `<pre>`. */
export const markup = Markup.fromTemplate;
