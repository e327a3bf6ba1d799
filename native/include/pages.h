// Large blocks of memory, straight from the system. Sizes are multiples of PAGES_UNIT, and a
// failure returns NULL.
#pragma once
#include <stddef.h>

enum { PAGES_UNIT = 64 << 10 };  // the largest page of any supported system

static inline size_t round_up(size_t value, size_t unit) {
  return (value + unit - 1) / unit * unit;
}

// The pages are zero.
char *pages_map(size_t size);
void pages_unmap(char *base, size_t size);
// Keeps the contents. A failure leaves the old block as it was.
char *pages_resize(char *base, size_t size, size_t new_size);
// Lets the system take the pages beyond the first `used` bytes, which stay mapped.
void pages_offer_tail(char *base, size_t used, size_t size);

// One lock, for the allocator's list of spare blocks.
void pages_lock(void);
void pages_unlock(void);
