#include "io/checksum.h"

static const uint32_t POLYNOMIAL = 0xEDB88320;

void lbq_checksum_init(lbq_checksum *checksum) {
    checksum->value = 0;
    for (uint32_t byte = 0; byte < 256; byte++) {
        uint32_t remainder = byte;
        for (int bit = 0; bit < 64; bit++) {
            remainder = remainder >> 1 ^ (remainder & 1) * POLYNOMIAL;
            checksum->table[bit / 8][byte] = remainder;
        }
    }
}

void lbq_checksum_add(lbq_checksum *checksum, uint64_t word) {
    uint32_t remainder = 0;
    word ^= (uint32_t)~checksum->value;
    for (int i = 0; i < 8; i++)
        remainder ^= checksum->table[7 - i][word >> 8 * i & 0xFF];
    checksum->value = ~remainder;
}
