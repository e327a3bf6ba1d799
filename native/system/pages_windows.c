#include <string.h>
#include <windows.h>

#include "pages.h"

static SRWLOCK lock = SRWLOCK_INIT;

char *pages_map(size_t size) {
  return VirtualAlloc(NULL, size, MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE);
}

void pages_unmap(char *base, size_t size) {
  (void)size;
  VirtualFree(base, 0, MEM_RELEASE);
}

char *pages_resize(char *base, size_t size, size_t new_size) {
  if (new_size <= size) {
    if (new_size < size) VirtualFree(base + new_size, size - new_size, MEM_DECOMMIT);
    return base;
  }
  char *moved = pages_map(new_size);
  if (moved == NULL) return NULL;
  memcpy(moved, base, size);
  pages_unmap(base, size);
  return moved;
}

void pages_offer_tail(char *base, size_t used, size_t size) {
  if (used < size) VirtualAlloc(base + used, size - used, MEM_RESET, PAGE_READWRITE);
}

void pages_lock(void) { AcquireSRWLockExclusive(&lock); }

void pages_unlock(void) { ReleaseSRWLockExclusive(&lock); }
