import type { Node } from '../tree.js';

/** The nodes that run in the same scope as their parent. A loop's step is left to the caller. */
function sameScopeChildren(node: Node): Node[] {
  switch (node.kind) {
    case 'declare':
    case 'assign':
    case 'hold':
    case 'guard':
    case 'return':
      return [node.value];
    case 'apply':
      return node.operands;
    case 'list':
      return node.items;
    case 'call':
      return [node.callee, ...node.args];
    case 'sequence':
      return node.body;
    case 'if': {
      const parts = node.branches.flatMap(({ test, body }) => [test, body]);
      return node.otherwise ? [...parts, node.otherwise] : parts;
    }
    case 'loop':
      return [node.test, node.body];
    default:
      return [];
  }
}

/**
 * The names that a scope's body declares, each with whether it is declared in a loop's step: such a
 * declaration can have run before code that stands ahead of it.
 */
export function declarationsIn(body: Node[]): Map<string, { inLoopStep: boolean }> {
  const found = new Map<string, { inLoopStep: boolean }>();
  const steps: Node[] = [];
  const scan = (pending: Node[], inLoopStep: boolean): void => {
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (node.kind === 'declare') found.set(node.name, { inLoopStep });
      if (node.kind === 'loop' && node.step) steps.push(node.step);
      for (const child of sameScopeChildren(node)) pending.push(child);
    }
  };
  scan([...body], false);
  scan(steps, true);
  return found;
}
