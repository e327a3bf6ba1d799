// OpenBLAS's idle workers spin for 2^28 cycles before they sleep, from the moment it is loaded.
// That takes cores from the JVM's compilers and from the caller's other threads. Waking a worker
// costs far less than the few milliseconds that they spin here.
#include <stdlib.h>

#include "export.h"

enum { LOG2_CYCLES = 24 };

EXPORT unsigned openblas_thread_timeout(void) {
  const char *chosen = getenv("OPENBLAS_THREAD_TIMEOUT");
  return chosen != NULL && atoi(chosen) > 0 ? atoi(chosen) : LOG2_CYCLES;
}
