/** `npm run test:slow` runs some files of `npm test` again, with their seeded tests at full length. */
export function rounds(quick, full) {
  return process.env.FULL_ROUNDS ? full : quick;
}
