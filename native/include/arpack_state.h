// Lets many ARPACK iterations be under way at once. ARPACK keeps an iteration's progress and its
// random seed in static variables, so each iteration owns a copy of them, which is swapped in for
// the length of one call.
#pragma once
#include <stddef.h>

#include "export.h"

// The bytes that a copy takes, or 0 if ARPACK's variables cannot be found.
EXPORT size_t backslash_arpack_state_size(void);
// Fills `state` with the variables as they were before ARPACK's first call.
EXPORT void backslash_arpack_state_reset(void *state);
// Waits until no other thread is inside ARPACK, and installs `state`.
EXPORT void backslash_arpack_enter(const void *state);
// Saves the variables in `state` and lets the next thread in. The thread that entered calls this.
EXPORT void backslash_arpack_leave(void *state);
