/** The code that goes into a function at each kind of site. */
import { Op, Type } from '../binary/format.js';
import { THROW_STEPS } from '../costs.js';
import {
  addToGlobal,
  call,
  type Code,
  code,
  constant,
  global,
  local,
  setGlobal,
  setLocal,
  teeLocal,
} from './assembly.js';
import type { Plan } from './plan.js';

export interface Snippet {
  bytes: Uint8Array;
  /** The offset of an `if` that is seldom taken. Told so, V8 keeps its call from spilling registers. */
  unlikelyAt: number | undefined;
}

/** What a weighted function takes of the guest's stack. */
const WEIGHT_BYTES = 64;

export function plain(...parts: (Code | number)[]): Snippet {
  return { bytes: Uint8Array.from(code(...parts)), unlikelyAt: undefined };
}

function seldom(test: Code, ...body: Code[]): Snippet {
  return { ...plain(test, Op.if, Type.none, ...body, Op.end), unlikelyAt: test.length };
}

/** Snippets use two added locals, whose indices differ from function to function. */
export class Snippets {
  readonly step: Snippet;
  /** For a function that calls nothing: its caller's next step does the check. */
  readonly uncheckedStep: Snippet;
  /** In a loop where nothing else uses the fuel, it stays in a register and is only ever stored. */
  readonly loadFuel: Snippet;
  readonly stepInRegister: Snippet;
  readonly throw: Snippet;
  readonly descend: Snippet;
  readonly ascend: Snippet;
  /** An exception leaves functions without ascending, so one that catches notes its own depth. */
  readonly noteDepth: Snippet;
  readonly restoreDepth: Snippet;
  readonly takeWeight: Snippet;
  readonly returnWeight: Snippet;
  readonly stackMove: Snippet;
  readonly memorySize: Snippet;
  readonly memoryGrow: Snippet;
  readonly memoryCopy: Snippet;
  readonly memoryFill: Snippet;
  readonly memoryInit: Snippet;
  readonly tableRange: Snippet;
  readonly tableChange: Snippet;
  readonly trampoline: Snippet;

  constructor(plan: Plan, firstAddedLocal: number) {
    const [scratch, depth] = [firstAddedLocal, firstAddedLocal + 1];
    const [fuel, depthLeft] = [plan.global('fuel'), plan.global('depthLeft')];
    const stackPointer = plan.stackPointer ?? 0;
    const poll = call(plan.hook('poll'));
    const reload = code(global(fuel), setLocal(scratch));
    const store = (counter: number): Code => code(teeLocal(scratch), setGlobal(counter), local(scratch));
    const runsOut = (counter: number, value: Code, cost: number): Code =>
      code(value, constant(cost), Op.i32Sub, store(counter), constant(0), Op.i32LtS);

    this.step = seldom(runsOut(fuel, global(fuel), 1), poll);
    this.uncheckedStep = plain(addToGlobal(fuel, -1));
    this.loadFuel = plain(reload);
    this.stepInRegister = seldom(runsOut(fuel, local(scratch), 1), poll, reload);
    this.throw = seldom(runsOut(fuel, global(fuel), THROW_STEPS), poll);
    this.descend = seldom(runsOut(depthLeft, global(depthLeft), 1), call(plan.hook('tooDeep')));
    this.ascend = plain(addToGlobal(depthLeft, 1));
    this.noteDepth = plain(global(depthLeft), setLocal(depth));
    this.restoreDepth = plain(local(depth), setGlobal(depthLeft));
    this.takeWeight = plain(addToGlobal(stackPointer, -WEIGHT_BYTES));
    this.returnWeight = plain(addToGlobal(stackPointer, WEIGHT_BYTES));
    // Signed, so that a frame larger than all the memory below it is caught too.
    this.stackMove = seldom(
      code(store(stackPointer), global(plan.global('stackFloor')), Op.i32LtS),
      call(plan.hook('stackFloorReached')),
    );
    this.memorySize = plain(global(plan.global('pages')));
    this.memoryGrow = plain(call(plan.hook('growMemory')));
    this.memoryCopy = plain(call(plan.helper('copy')));
    this.memoryFill = plain(call(plan.helper('fill')));
    this.memoryInit = plain(call(plan.helper('chargeBytes')));
    this.tableRange = plain(call(plan.hook('changeTable')));
    this.tableChange = plain(constant(0), call(plan.hook('changeTable')), Op.drop);
    this.trampoline = plain(call(plan.helper('trampoline')));
  }
}
