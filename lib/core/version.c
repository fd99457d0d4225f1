#include <leraybq/base.h>

#define TEXT(token) #token
#define DOTTED(major, minor, patch) TEXT(major) "." TEXT(minor) "." TEXT(patch)

const char *lbq_version(void) {
    return DOTTED(LBQ_VERSION_MAJOR, LBQ_VERSION_MINOR, LBQ_VERSION_PATCH);
}
