/* After the common arguments: k ratiosFile. VOLK has the forward pass alone, so the traceback here is a plain one. Turning the
 * signed bytes into its unsigned ones is not timed. */
#include <stdint.h>
#include <volk/volk.h>

#include "driver.h"

static size_t k;
static unsigned char *symbols, *costs, *branches, *decisions;

static void round_of_blocks(unsigned char *messages, size_t size) {
  for (size_t i = 0; i < size / k; i++) {
    memset(costs, 63, 64);
    costs[0] = 0;
    memset(decisions, 0, 8 * (k + 6));
    volk_8u_x4_conv_k7_r2_8u(costs + 64, costs, symbols + i * 2 * (k + 6), decisions, k, 6, branches);
    for (size_t step = k + 6, state = 0; step-- > 6;) {
      size_t oldest = (((uint64_t *)decisions)[step] >> state) & 1;
      messages[i * k + step - 6] = oldest;
      state = (state >> 1) | (oldest << 5);
    }
  }
}

int main(int argc, char **argv) {
  if (argc != 6) fail("wrong arguments");
  size_t size;
  k = atoi(argv[4]);
  symbols = read_file(argv[5], &size);
  for (size_t i = 0; i < size; i++) symbols[i] = 128 - (signed char)symbols[i];
  costs = volk_malloc(128, 64);
  branches = volk_malloc(64, 64);
  decisions = volk_malloc(8 * (k + 6), 64);
  for (int i = 0; i < 64; i++) branches[i] = 255 * __builtin_parity(2 * (i & 31) & (i < 32 ? 0x4f : 0x6d));
  return drive(argv, round_of_blocks);
}
