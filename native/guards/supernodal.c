// A setting in cholmod_common, whose layout depends on the version.
#include <cholmod.h>

#include "factor.h"

void backslash_cholmod_use_supernodes(void *common) {
  ((cholmod_common *)common)->supernodal = CHOLMOD_SUPERNODAL;
}
