/** For callers who expect a program's random numbers to differ from run to run. */
export function randomSeed(): number {
  return Math.floor(Math.random() * 2 ** 48);
}
