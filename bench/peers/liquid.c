/* After the common arguments: scheme errorsFile. liquid-dsp has generator matrices of its own, so this encodes the expected
 * messages with them, and adds the error pattern of the file. */
#include <complex.h>
#include <liquid/liquid.h>

#include "driver.h"

static fec codec;
static unsigned char *received;

static void round_of_words(unsigned char *messages, size_t size) { fec_decode(codec, size, received, messages); }

int main(int argc, char **argv) {
  if (argc != 6) fail("wrong arguments");
  fec_scheme scheme = strcmp(argv[4], "golay") ? LIQUID_FEC_SECDED7264 : LIQUID_FEC_GOLAY2412;
  size_t size, length;
  unsigned char *messages = read_file(argv[3], &size), *errors = read_file(argv[5], &length);
  if (length != fec_get_enc_msg_length(scheme, size)) fail("the errors do not fit the words");
  codec = fec_create(scheme, NULL);
  received = malloc(length);
  fec_encode(codec, size, messages, received);
  for (size_t i = 0; i < length; i++) received[i] ^= errors[i];
  return drive(argv, round_of_words);
}
