int checksum(const char *text) {
  int new = 0;
  while (*text) new += *text++;
  return new;
}
