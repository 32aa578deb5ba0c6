/** QuickJS, started and with our layer loaded: what each run is a copy of. */
import type { Host } from '../../run/host.js';
import { fileIn, unpack } from '../../run/pack.js';
import { type Image, unpackImage } from '../../wasm/image.js';
import { packStarted } from '../../wasm/own-work.js';
import type { Process } from '../../wasm/process.js';
import { HOST_FUNCTIONS } from './host-functions.js';
import { meteredInterpreter, quickJsKind } from './interpreter.js';
import { type Handle, QuickJs } from './quickjs.js';

/** The name that the layer's frames have, by which it hides them. */
const LAYER_NAME = 'node:internal';

/** The state of `Math.random` is somewhere in this much of the context. */
const CONTEXT_BYTES = 1024;

const AMPLE_DEPTH = 10_000;

interface Notes {
  layer: Handle;
  /** The address of the 64 bits behind `Math.random`. */
  randomState: number;
}

type JavaScriptImage = Image & { notes: Notes };

function evaluate(js: QuickJs, source: Uint8Array | string): Handle {
  const result = js.evaluate(Buffer.from(source), LAYER_NAME, 0);
  if (!js.threw(result)) return result;
  const error = js.call('qjs_get_exception');
  const describe = js.evaluate(Buffer.from('(error) => `${error}\n${error.stack}`'), LAYER_NAME, 0);
  throw new Error(`The JavaScript layer failed: ${js.text(js.invoke(describe, { handle: error }))}`);
}

/** QuickJS has no call to seed it. Its state is the one part of a context that drawing a number changes. */
function findRandomState(js: QuickJs): number {
  const context = js.call('qjs_get_context_ptr');
  const draw = evaluate(js, 'Math.random');
  const before = Buffer.from(js.process.memory.slice(context, CONTEXT_BYTES));
  js.invoke(draw);
  const changed = js.process.memory
    .slice(context, CONTEXT_BYTES)
    .findIndex((byte, index) => byte !== before[index]);
  if (changed < 0) throw new Error('The state of Math.random was not found');
  return (context + changed) & ~7;
}

function boot(process: Process, layerSource: Uint8Array): Notes {
  const js = new QuickJs(process);
  js.call('_initialize');
  js.call('qjs_init');
  // The meter watches the stack, and a program cannot catch that.
  js.call('qjs_set_max_stack_size', 0);
  js.call('qjs_set_module_loader', 1);
  js.call('qjs_set_promise_rejection_handler', 1);
  const lend = evaluate(js, 'globalThis.paddockHost = {}; (name, call) => void (paddockHost[name] = call)');
  for (const name of Object.keys(HOST_FUNCTIONS)) {
    const handle = js.withPlaced(Buffer.from(name), (text, length) =>
      js.call('qjs_new_host_function', text, length, 0),
    );
    js.invoke(lend, name, { handle });
  }
  const layer = evaluate(js, layerSource);
  js.call('qjs_run_gc');
  return { layer, randomState: findRandomState(js) };
}

function makeImage(host: Host): Uint8Array {
  const metered = meteredInterpreter(host.supplies);
  const layerSource = fileIn(unpack(host.supplies.builtFile('javascript.pack')), 'layer.js');
  const plan = { kind: quickJsKind(0), layout: { files: [] }, args: [], depth: AMPLE_DEPTH };
  return packStarted(host, metered, plan, (process) => boot(process, layerSource));
}

export function javaScriptImage(host: Host): JavaScriptImage {
  const { supplies } = host;
  return supplies.kept('javascript', () => unpackImage(supplies.onDisk('javascript', () => makeImage(host))));
}
