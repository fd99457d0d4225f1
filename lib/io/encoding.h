/* Text in the encodings that editors save. */
#ifndef LBQ_IO_ENCODING_H
#define LBQ_IO_ENCODING_H

#include "io/content.h"

/* Turns UTF-16 and UTF-32 into UTF-8, and drops a byte-order mark. Anything else stays as it is. */
lbq_status lbq_content_decode(lbq_content *content, lbq_pool *pool);

#endif
