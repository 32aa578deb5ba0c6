class Node { next = null; #secret = 1; constructor(v) { this.value = v; } get double() { return 2; } }
class Leaf extends Node {}
const a = new Leaf(1); a.next = a;
console.log(a, Node, Leaf, function f() {}, () => {}, async function g() {}, { get x() { return 1; } }, (function* () {})());
