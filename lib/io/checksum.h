/* The CRC-32 of zlib and PNG, over little-endian 64-bit words. */
#ifndef LBQ_IO_CHECKSUM_H
#define LBQ_IO_CHECKSUM_H

#include <stdint.h>

typedef struct {
    uint32_t value;         /* of the words so far */
    uint32_t table[8][256]; /* what a byte adds when 0 to 7 others follow it */
} lbq_checksum;

void lbq_checksum_init(lbq_checksum *checksum);
void lbq_checksum_add(lbq_checksum *checksum, uint64_t word);

#endif
