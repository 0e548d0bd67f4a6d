/* After the common arguments: k ratiosFile. It decodes zero-terminated blocks of the code 171, 133 from signed bytes. */
#include <osmocom/core/conv.h>

#include "driver.h"

static uint8_t next_output[64][2], next_state[64][2];
static struct osmo_conv_code code = {.N = 2, .K = 7, .next_output = next_output, .next_state = next_state};
static sbit_t *ratios;

static void round_of_blocks(unsigned char *messages, size_t size) {
  for (size_t i = 0; i < size / code.len; i++)
    osmo_conv_decode(&code, ratios + i * 2 * (code.len + 6), messages + i * code.len);
}

int main(int argc, char **argv) {
  if (argc != 6) fail("wrong arguments");
  size_t size;
  code.len = atoi(argv[4]);
  ratios = read_file(argv[5], &size);
  /* The newest bit of its register is the lowest, so the generators are reversed. */
  for (int bits = 0; bits < 128; bits++) {
    next_output[bits >> 1][bits & 1] = 2 * __builtin_parity(bits & 0x4f) + __builtin_parity(bits & 0x6d);
    next_state[bits >> 1][bits & 1] = bits & 63;
  }
  return drive(argv, round_of_blocks);
}
