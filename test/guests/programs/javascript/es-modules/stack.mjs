export default class Stack { items = []; }
export const size = 2;
