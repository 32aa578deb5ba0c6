/**
 * QuickJS refuses to spread more than 65,535 arguments, and `Math.max(...values)` of 100,000 is everyday work on a
 * judge. The cap is one comparison in `build_arg_list`, and the counts behind it have 32 bits.
 */
const CHECK = Buffer.from('418080044f0440200641ffff03', 'hex');

/** The same instructions with 2^19 for 2^16, and the number in the message to match. Node stops near 2^17. */
const RAISED_CHECK = Buffer.from('418080204f0440200641ffff1f', 'hex');

export function withRaisedArgumentCap(binary: Uint8Array): Uint8Array {
  const copy = Buffer.from(binary);
  const at = copy.indexOf(CHECK);
  if (at < 0 || at !== copy.lastIndexOf(CHECK)) throw new Error("QuickJS's cap on arguments was not found");
  copy.set(RAISED_CHECK, at);
  return copy;
}
