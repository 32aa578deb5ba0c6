/** The program is left to the other tiers, for the reason in the message. */
export class UnfitForArena extends Error {}
