/* Further scalars in a case, and the keys that each brings to other sections. */
#ifndef COMMAND_SCALARS_H
#define COMMAND_SCALARS_H

#include "entry.h"

/* The key that `name` would be in `section` if the case had the scalar that it suggests: salt,
 * salt_flux, salt_transfer or ambient_salt for a boundary, and salt for [exact]. Else NULL. */
const case_key *key_of_scalar(const char *section, const char *name);

/* Checks the names of the [scalar] sections from `first` on, and numbers the entries that are about
 * them. Gives "temperature" and then those names in lower case, ending with NULL. An entry whose
 * key suggests an unknown scalar gets the number -1. */
bool number_scalars(entry *first, const char *const **names);

#endif
