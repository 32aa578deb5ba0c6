export const KIB = 1024;
export const MIB = 1024 * KIB;

/** What one run may use. */
export interface Limits {
  steps: number;
  timeMs: number;
  memoryBytes: number;
  outputBytes: number;
  depth: number;
}

export const DEFAULT_LIMITS: Readonly<Limits> = {
  steps: 100_000_000,
  timeMs: 5_000,
  memoryBytes: 128 * MIB,
  outputBytes: MIB,
  depth: 100_000,
};

export const MAX_LIMITS: Readonly<Limits> = {
  steps: 10_000_000_000,
  timeMs: 30_000,
  memoryBytes: 512 * MIB,
  outputBytes: 16 * MIB,
  depth: 200_000,
};

/** The most that the engine can hold a program to, whatever an operator sets. Timers take no longer delay. */
export const LIMIT_CEILINGS: Readonly<Limits> = {
  steps: 2 ** 50,
  timeMs: 2 ** 31 - 1,
  memoryBytes: 4096 * MIB,
  outputBytes: 64 * MIB,
  depth: 10_000_000,
};

export const LIMIT_NAMES = Object.keys(DEFAULT_LIMITS) as (keyof Limits)[];

/** Parsing is not metered, so the size of the source is what bounds it. */
export const MAX_SOURCE_BYTES = MIB;

/** Input is copied to a worker and held there outside the program's own memory limit. */
export const MAX_STDIN_BYTES = 8 * MIB;

/** About what Linux allows one argument. */
export const MAX_ARGS_BYTES = 128 * KIB;
export const MAX_ARGS = 1024;

/** Parsers and the resolver recurse on brackets and blocks, so this bounds their stack. */
export const MAX_NESTING = 1000;

/** Limits as a caller states them: whatever is left out takes its default. */
export type StatedLimits = { [Name in keyof Limits]?: number | undefined };

export function withDefaults(stated: StatedLimits | undefined, defaults: Limits = DEFAULT_LIMITS): Limits {
  return {
    steps: stated?.steps ?? defaults.steps,
    timeMs: stated?.timeMs ?? defaults.timeMs,
    memoryBytes: stated?.memoryBytes ?? defaults.memoryBytes,
    outputBytes: stated?.outputBytes ?? defaults.outputBytes,
    depth: stated?.depth ?? defaults.depth,
  };
}

/** What an operator has set. */
export interface LimitPolicy {
  readonly defaults: Readonly<StatedLimits>;
  readonly max: Readonly<StatedLimits>;
}

export interface LimitRange {
  readonly defaultLimits: Readonly<Limits>;
  readonly maxLimits: Readonly<Limits>;
}

/** The limits of a language with defaults of its `own`. The operator's word comes first. */
export function limitRange(policy: LimitPolicy, own: Partial<Limits> = {}): LimitRange {
  const maxLimits = { ...MAX_LIMITS };
  const defaultLimits = { ...DEFAULT_LIMITS, ...own };
  for (const name of LIMIT_NAMES) {
    maxLimits[name] = policy.max[name] ?? Math.max(MAX_LIMITS[name], defaultLimits[name]);
    defaultLimits[name] = policy.defaults[name] ?? Math.min(defaultLimits[name], maxLimits[name]);
  }
  return { defaultLimits, maxLimits };
}

/** Why a caller may not have these limits, if so. It reads on from the name of the field that holds them. */
export function whyTooHigh(stated: StatedLimits | undefined, maxLimits: Limits): string | undefined {
  const name = stated && LIMIT_NAMES.find((each) => (stated[each] ?? 0) > maxLimits[each]);
  return name && `.${name}: must be at most ${maxLimits[name]}`;
}
