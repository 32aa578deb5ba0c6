import type { Holder, Node } from '../tree.js';
import { constantText, guardText, indented, operationText } from './wording.js';

/** A node, or a heading for some of its parent's children. */
type Entry = Node | Line;

interface Line {
  label: string;
  children?: Entry[];
}

function part(label: string, ...children: (Node | undefined)[]): Line[] {
  const present = children.filter((child) => child !== undefined);
  return present.length > 0 ? [{ label, children: present }] : [];
}

function lineOf(node: Node, holderName: (holder: Holder) => string): Line {
  switch (node.kind) {
    case 'constant':
      return { label: constantText(node.value) };
    case 'name':
      return { label: `name ${node.name}` };
    case 'declare':
    case 'assign':
      return { label: `${node.kind} ${node.name}`, children: [node.value] };
    case 'hold':
      return { label: `hold ${holderName(node.holder)}`, children: [node.value] };
    case 'held':
      return { label: `held ${holderName(node.holder)}` };
    case 'apply':
      return {
        label: `apply ${operationText(node.operation)}${node.free ? ' (free)' : ''}`,
        children: node.operands,
      };
    case 'guard':
      return { label: `guard ${guardText(node.guard)}`, children: [node.value] };
    case 'list':
      return { label: 'list', children: node.items };
    case 'function': {
      const parameters = node.parameters.map(({ name, guard }) =>
        guard ? `${name}: ${guardText(guard)}` : name,
      );
      return { label: `function ${node.name}(${parameters.join(', ')})`, children: node.body };
    }
    case 'call':
      return { label: 'call', children: [node.callee, ...node.args] };
    case 'sequence':
    case 'block':
      return { label: node.kind, children: node.body };
    case 'if': {
      const branches = node.branches.flatMap(({ test, body }) => [
        ...part('test', test),
        ...part('then', body),
      ]);
      return { label: 'if', children: [...branches, ...part('else', node.otherwise)] };
    }
    case 'loop': {
      const [test, pass] = [
        part('test', node.test),
        [...part('body', node.body), ...part('step', node.step)],
      ];
      return { label: 'loop', children: node.testFirst ? [...test, ...pass] : [...pass, ...test] };
    }
    case 'return':
      return { label: 'return', children: [node.value] };
    case 'break':
    case 'continue':
      return { label: node.kind };
  }
}

/** A line for each node. It does not recurse, because a chain of operators is as deep as it is long. */
export function listTree(body: Node[]): string[] {
  const holders = new Map<Holder, number>();
  const holderName = (holder: Holder): string => {
    if (!holders.has(holder)) holders.set(holder, holders.size + 1);
    return `#${holders.get(holder)}`;
  };
  const lines: string[] = [];
  const pending = body.map((entry: Entry) => ({ entry, depth: 0 })).reverse();
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { entry, depth } = next;
    const { label, children = [] } = 'kind' in entry ? lineOf(entry, holderName) : entry;
    lines.push(indented(depth, label));
    for (const child of children.toReversed()) pending.push({ entry: child, depth: depth + 1 });
  }
  return lines;
}
