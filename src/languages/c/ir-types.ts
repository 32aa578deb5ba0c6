/** The sizes of types in LLVM's textual IR, for wasm32. */

interface Layout {
  bytes: number;
  alignment: number;
}

const NAMED_TYPE = /^(%(?:"[^"]*"|[\w.$-]+)) = type (.*)$/gm;
const TOKEN = /%"[^"]*"|%?[\w.$-]+|<\{|\}>|\S/g;

const SCALAR_BYTES: Partial<Record<string, number>> = { half: 2, float: 4, ptr: 4, double: 8, fp128: 16 };
const MAX_ALIGNMENT = 16;

export function roundUp(bytes: number, alignment: number): number {
  return Math.ceil(bytes / alignment) * alignment;
}

function powerOfTwo(least: number): Layout {
  const bytes = 2 ** Math.max(Math.ceil(Math.log2(least)), 0);
  return { bytes, alignment: bytes };
}

export class TypeSizes {
  private readonly definitions: Map<string, string>;
  private readonly known = new Map<string, Layout>();

  constructor(module: string) {
    this.definitions = new Map(
      [...module.matchAll(NAMED_TYPE)].map(([, name = '', type = '']) => [name, type]),
    );
  }

  /** NaN for a type that is not understood. */
  bytesOf(type: string): number {
    return this.layoutOf(type).bytes;
  }

  private layoutOf(type: string): Layout {
    const layout = this.known.get(type) ?? this.read((type.match(TOKEN) ?? []).reverse());
    this.known.set(type, layout);
    return layout;
  }

  /** `tokens` has the next one last. */
  private read(tokens: string[]): Layout {
    const token = tokens.pop() ?? '';
    if (token === '{' || token === '<{') return this.readFields(tokens, token === '<{');
    if (token === '[' || token === '<') {
      const [, count] = tokens.splice(-2);
      const item = this.read(tokens);
      tokens.pop();
      const bytes = Number(count) * item.bytes;
      return token === '[' ? { bytes, alignment: item.alignment } : powerOfTwo(bytes);
    }
    if (token.startsWith('%')) return this.layoutOf(this.definitions.get(token) ?? '');
    const { bytes } = powerOfTwo(SCALAR_BYTES[token] ?? Number(/^i(\d+)$/.exec(token)?.[1]) / 8);
    return { bytes, alignment: Math.min(bytes, MAX_ALIGNMENT) };
  }

  private readFields(tokens: string[], isPacked: boolean): Layout {
    let [bytes, alignment] = [0, 1];
    while (tokens.length > 0 && !tokens.at(-1)?.startsWith('}')) {
      const field = this.read(tokens);
      if (!isPacked) alignment = Math.max(alignment, field.alignment);
      bytes = roundUp(bytes, isPacked ? 1 : field.alignment) + field.bytes;
      if (tokens.at(-1) === ',') tokens.pop();
    }
    tokens.pop();
    return { bytes: roundUp(bytes, alignment), alignment };
  }
}
