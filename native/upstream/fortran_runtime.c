// The two functions that LAPACK takes from libgfortran, which the bundle then does without.
#include <stddef.h>

#include "export.h"

// joined = first // second, cut or padded with blanks.
EXPORT void _gfortran_concat_string(size_t length, char *joined, size_t first_length,
                                    const char *first, size_t second_length, const char *second) {
  for (size_t k = 0; k < length; k++) {
    joined[k] = k < first_length                   ? first[k]
                : k < first_length + second_length ? second[k - first_length]
                                                   : ' ';
  }
}

// Only LAPACK's timers call this, and no routine that is bound calls them.
EXPORT float _gfortran_etime(float times[2]) { return times[0] = times[1] = 0; }
