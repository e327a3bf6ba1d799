// Replaces OpenBLAS's destructor, which joins its workers and unmaps its buffers as the process
// exits. If a call is under way, the join never returns or the call loses its memory. The bundle is
// never unloaded, so the end of the process frees all of that anyway.
#include "export.h"

EXPORT void gotoblas_quit(void) {}
