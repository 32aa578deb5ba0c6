main() {
  printf("%d\n", twice(21));
  show(3);
  return 0;
}
twice(n) { return 2 * n; }
void show(int n) { printf("<%d>\n", n); }
