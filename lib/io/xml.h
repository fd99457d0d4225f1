/* The little XML that a PVD file needs. */
#ifndef LBQ_IO_XML_H
#define LBQ_IO_XML_H

#include "core/pool.h"
#include "io/scanner.h"

/* `text` as the value of an attribute. It is refused if XML cannot hold it. */
lbq_status lbq_xml_escape(lbq_word text, lbq_pool *pool, char **escaped);

/* A finite number in as few of 15 to 17 digits as give it back exactly, under every locale. */
typedef struct {
    char text[40];
} lbq_xml_number;

lbq_xml_number lbq_xml_format(double value);

/* What stands between the next < and its >, past any comments; empty if there is no more. */
lbq_word lbq_xml_next_tag(lbq_scanner *scanner);

/* Whether the tag begins with the whole word `name`. */
bool lbq_xml_tag_is(lbq_word tag, const char *name);

/* The value of one of a tag's attributes, still escaped; empty if there is none. */
lbq_word lbq_xml_attribute(lbq_word tag, const char *name);

#endif
