/* After the common arguments: path dataShards parityShards shardBytes. The file is groups of shards, each with its
 * data and then its parity. */
#include <isa-l/erasure_code.h>

#include "driver.h"

static int k, p, length, widest;
static unsigned char *tables;

static void round_of_shards(unsigned char *data, size_t size) {
  unsigned char *shards[k + p];
  for (unsigned char *end = data + size; data < end;) {
    for (int i = 0; i < k + p; i++, data += length) shards[i] = data;
    (widest ? ec_encode_data : ec_encode_data_sse)(length, k, p, tables, shards, shards + k);
  }
}

int main(int argc, char **argv) {
  if (argc != 8) fail("wrong arguments");
  widest = !strcmp(argv[4], "widest");
  k = atoi(argv[5]);
  p = atoi(argv[6]);
  length = atoi(argv[7]);
  unsigned char matrix[(k + p) * k];
  gf_gen_cauchy1_matrix(matrix, k + p, k);
  tables = malloc(32 * k * p);
  ec_init_tables(k, p, matrix + k * k, tables);
  return drive(argv, round_of_shards);
}
