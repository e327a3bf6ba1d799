// Where the translated ARPACK keeps what Fortran keeps in static variables: one slot for each
// COMMON block, and one for the SAVE variables of each routine. They start as zeros.
#pragma once

enum { ARPACK_DEBUG_, ARPACK_TIMING_, ARPACK_SAVED, ARPACK_SLOTS = 48, ARPACK_SLOT_BYTES = 256 };

// The slots of the iteration that this thread is working on.
extern _Thread_local char *arpack_slots;

#define ARPACK_SLOT(type, index)                                                         \
  ({                                                                                     \
    _Static_assert(sizeof(type) <= ARPACK_SLOT_BYTES && (index) < ARPACK_SLOTS, "room"); \
    (type *)(arpack_slots + (index)*ARPACK_SLOT_BYTES);                                  \
  })
