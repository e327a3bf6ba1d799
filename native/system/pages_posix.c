// Linux has huge pages and moves a mapping without copying it; macOS does neither.
#include <pthread.h>
#include <stdint.h>
#include <string.h>
#include <sys/mman.h>

#include "pages.h"

enum { HUGE_PAGE = 2 << 20 };

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

// The block starts at a huge-page boundary.
char *pages_map(size_t size) {
  char *raw = mmap(NULL, size + HUGE_PAGE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON, -1, 0);
  if (raw == MAP_FAILED) return NULL;
  size_t lead = round_up((uintptr_t)raw, HUGE_PAGE) - (uintptr_t)raw;
  if (lead > 0) munmap(raw, lead);
  munmap(raw + lead + size, HUGE_PAGE - lead);
#ifdef __linux__
  madvise(raw + lead, size, MADV_HUGEPAGE);
#endif
  return raw + lead;
}

void pages_unmap(char *base, size_t size) { munmap(base, size); }

char *pages_resize(char *base, size_t size, size_t new_size) {
#ifdef __linux__
  char *moved = mremap(base, size, new_size, MREMAP_MAYMOVE);
  return moved == MAP_FAILED ? NULL : moved;
#else
  if (new_size <= size) {
    if (new_size < size) munmap(base + new_size, size - new_size);
    return base;
  }
  char *moved = pages_map(new_size);
  if (moved == NULL) return NULL;
  memcpy(moved, base, size);
  munmap(base, size);
  return moved;
#endif
}

void pages_offer_tail(char *base, size_t used, size_t size) {
  size_t tail = round_up(used, HUGE_PAGE);
  if (tail < size) madvise(base + tail, size - tail, MADV_FREE);
}

void pages_lock(void) { pthread_mutex_lock(&lock); }

void pages_unlock(void) { pthread_mutex_unlock(&lock); }
