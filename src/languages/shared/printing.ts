import { ITEM_STEPS, PRINTED_LIST_STEPS } from '../../engine/costs.js';
import type { Meter } from '../../engine/runtime/meter.js';
import { itemAt } from '../../engine/values/lists.js';
import type { Sink } from '../../engine/values/text-builder.js';
import type { Value } from '../../engine/values/value.js';

export interface Container {
  open: string;
  items: Value[];
  separator: string;
  close: string;
}

/** How a language prints values inside containers. */
export interface Notation {
  /** Undefined for a value that has no parts. */
  containerOf(meter: Meter, value: Value): Container | undefined;
  writeLeaf(meter: Meter, sink: Sink, value: Value): void;
  /** What stands for a container inside itself, in a language that can make one. */
  cycle?: string;
}

/** Writes without recursing, charging as it goes, so the depth and size of the data do not matter. */
export function writeNested(meter: Meter, sink: Sink, root: Value, notation: Notation): void {
  const stack: { value: Value; container: Container; next: number }[] = [];
  const active = new Set<Value>();
  const visit = (value: Value): void => {
    const container = notation.containerOf(meter, value);
    if (!container) return notation.writeLeaf(meter, sink, value);
    meter.charge(PRINTED_LIST_STEPS);
    if (notation.cycle !== undefined) {
      if (active.has(value)) return sink.write(notation.cycle);
      active.add(value);
    }
    sink.write(container.open);
    stack.push({ value, container, next: 0 });
  };

  visit(root);
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const item = itemAt(top.container.items, top.next++);
    if (item === undefined) {
      sink.write(top.container.close);
      active.delete(top.value);
      stack.pop();
    } else {
      meter.charge(ITEM_STEPS);
      if (top.next > 1) sink.write(top.container.separator);
      visit(item);
    }
  }
}
