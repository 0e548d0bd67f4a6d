/* What the native drivers share. The first three arguments are the milliseconds to run, a file with the input and
 * a file with the expected output. A driver prints the median seconds of a round. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define MAX_ROUNDS 10000

static void fail(const char *what) {
  fprintf(stderr, "%s\n", what);
  exit(1);
}

static void *read_file(const char *path, size_t *size) {
  FILE *file = fopen(path, "rb");
  if (!file) fail(path);
  fseek(file, 0, SEEK_END);
  *size = ftell(file);
  rewind(file);
  void *data = malloc(*size + 1);
  if (fread(data, 1, *size, file) != *size) fail(path);
  fclose(file);
  return data;
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec * 1e-9;
}

static int ascending(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* `run_round` works in place. Restoring its input and checking its output are not timed. */
static int drive(char **argv, void (*run_round)(unsigned char *data, size_t size)) {
  static double seconds[MAX_ROUNDS];
  size_t size, expected_size;
  void *input = read_file(argv[2], &size), *expected = read_file(argv[3], &expected_size), *data = malloc(size);
  int rounds = 0;
  for (double left = atof(argv[1]) / 1000; rounds < 3 || (left > 0 && rounds < MAX_ROUNDS); rounds++) {
    memcpy(data, input, size);
    double start = now();
    run_round(data, size);
    left -= seconds[rounds] = now() - start;
    if (size != expected_size || memcmp(data, expected, size)) fail("wrong output");
  }
  qsort(seconds, rounds, sizeof *seconds, ascending);
  printf("%.9f\n", seconds[rounds / 2]);
  return 0;
}
