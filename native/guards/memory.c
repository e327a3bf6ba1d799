// The one allocator for matrices, scratch and SuiteSparse. It counts what is live, refuses what
// the machine cannot hold, and reuses large blocks, since touching fresh pages can cost more than
// the arithmetic on them.
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "guards.h"
#include "ledger.h"
#include "pages.h"

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/asan_interface.h>
#endif

enum { ALIGNMENT = 64, SPARE_SLOTS = 256 };
static const size_t SPARE_LIMIT = (size_t)512 << 20;
#ifdef __SANITIZE_ADDRESS__
static const size_t MAPPED_FROM = SIZE_MAX;
#else
static const size_t MAPPED_FROM = (size_t)1 << 20;
#endif

// Sits just before each block.
typedef struct {
  ledger_link link;  // null unless the block is in an open ledger
  char *base;
  size_t mapped;  // 0 when base came from malloc
  size_t bytes;
} header;
_Static_assert(sizeof(header) <= ALIGNMENT, "a mapping leaves ALIGNMENT bytes for the header");

static atomic_size_t live;
static atomic_size_t limit = SIZE_MAX / 4;
static _Atomic int64_t passes_left = -1;
static atomic_bool fail_once;
static _Thread_local ledger *open_ledger;

static header spares[SPARE_SLOTS];  // oldest first
static size_t spare_count, spare_bytes;

static header *header_of(void *block) { return (header *)block - 1; }

static header remove_spare(size_t index) {
  header spare = spares[index];
  memmove(&spares[index], &spares[index + 1], (--spare_count - index) * sizeof(header));
  spare_bytes -= spare.mapped;
  return spare;
}

static void unmap_oldest_spare(void) {
  header oldest = remove_spare(0);
  pages_unmap(oldest.base, oldest.mapped);
}

// The smallest spare that fits without wasting more than half of the size.
static bool take_spare(size_t size, header *found) {
  pages_lock();
  size_t best = SPARE_SLOTS;
  for (size_t i = 0; i < spare_count; i++) {
    bool fits = spares[i].mapped >= size && spares[i].mapped <= size + size / 2;
    if (fits && (best == SPARE_SLOTS || spares[i].mapped <= spares[best].mapped)) best = i;
  }
  if (best != SPARE_SLOTS) *found = remove_spare(best);
  pages_unlock();
  return best != SPARE_SLOTS;
}

static size_t spare_room(void) { return limit / 16 < SPARE_LIMIT ? limit / 16 : SPARE_LIMIT; }

static void keep_spare(header block) {
  size_t room = spare_room();
  if (block.mapped > room) {
    pages_unmap(block.base, block.mapped);
    return;
  }
  pages_lock();
  while (spare_count == SPARE_SLOTS || spare_bytes + block.mapped > room) unmap_oldest_spare();
  spares[spare_count++] = block;
  spare_bytes += block.mapped;
  pages_unlock();
}

// Points the neighbours of a link at it, once it is new or has moved.
static void attach(ledger_link *link) {
  if (link->next != NULL) link->next->previous = link->previous->next = link;
}

static void detach(ledger_link *link) {
  if (link->next == NULL) return;
  link->next->previous = link->previous;
  link->previous->next = link->next;
  *link = (ledger_link){0};
}

static bool reserve(size_t bytes) {
  if (passes_left == 0) {
    if (fail_once) passes_left = -1;
    return false;
  }
  if (bytes > limit) return false;
  if (passes_left > 0) passes_left--;
  // A refused request must never be counted, or it would fail another thread's small one.
  size_t before = live;
  do {
    if (before + bytes > limit) return false;
  } while (!atomic_compare_exchange_weak(&live, &before, before + bytes));
  return true;
}

static void *allocate(size_t bytes, bool zeroed) {
  if (!reserve(bytes)) return NULL;
  header made = {0};
  if (bytes < MAPPED_FROM) {
    made.base = malloc(bytes + sizeof(header) + ALIGNMENT);
  } else if (!take_spare(bytes + ALIGNMENT, &made)) {
    made.mapped = round_up(bytes + ALIGNMENT, PAGES_UNIT);
    made.base = pages_map(made.mapped);
    zeroed = false;  // fresh pages are zero already
  }
  if (made.base == NULL) {
    live -= bytes;
    return NULL;
  }
  made.bytes = bytes;
  if (open_ledger) made.link = (ledger_link){&open_ledger->blocks, open_ledger->blocks.next};
  void *block = (void *)round_up((uintptr_t)made.base + sizeof(header), ALIGNMENT);
  *header_of(block) = made;
  attach(&header_of(block)->link);
#ifdef __SANITIZE_ADDRESS__
  // The slack left by aligning would hide a small overflow.
  char *end = (char *)block + bytes;
  ASAN_POISON_MEMORY_REGION(end, made.base + bytes + sizeof(header) + ALIGNMENT - end);
#endif
  return zeroed ? memset(block, 0, bytes) : block;
}

void *backslash_malloc(size_t bytes) { return allocate(bytes, false); }

void *backslash_calloc(size_t count, size_t size) {
  size_t bytes;
  return __builtin_mul_overflow(count, size, &bytes) ? NULL : allocate(bytes, true);
}

void backslash_free(void *block) {
  if (block == NULL) return;
  detach(&header_of(block)->link);
  header freed = *header_of(block);
  live -= freed.bytes;
  if (freed.mapped == 0) {
    free(freed.base);
  } else {
    keep_spare(freed);
  }
}

// Resizes a mapping, in place if it can. UMFPACK and SPQR shrink their largest block when they
// finish, and ask for its first size again next time. So the mapping keeps its tail, whose pages
// the system may take when it needs them.
static void *remap(header old, size_t bytes) {
  if (bytes > old.bytes && !reserve(bytes - old.bytes)) return NULL;
  size_t mapped = round_up(bytes + ALIGNMENT, PAGES_UNIT);
  char *base = old.base;
  if (mapped <= old.mapped && old.mapped <= spare_room()) {
    if (bytes < old.bytes) pages_offer_tail(base, mapped, old.mapped);
    mapped = old.mapped;
  } else {
    base = pages_resize(old.base, old.mapped, mapped);
  }
  if (base == NULL) {
    if (bytes > old.bytes) live -= bytes - old.bytes;
    return NULL;
  }
  if (bytes < old.bytes) live -= old.bytes - bytes;
  *header_of(base + ALIGNMENT) = (header){old.link, base, mapped, bytes};
  attach(&header_of(base + ALIGNMENT)->link);
  return base + ALIGNMENT;
}

void *backslash_realloc(void *block, size_t bytes) {
  if (block == NULL) return backslash_malloc(bytes);
  header old = *header_of(block);
  if (old.mapped != 0 && bytes >= MAPPED_FROM) return remap(old, bytes);
  void *moved = backslash_malloc(bytes);
  if (moved == NULL) return NULL;
  memcpy(moved, block, bytes < old.bytes ? bytes : old.bytes);
  backslash_free(block);
  return moved;
}

void backslash_ledger_open(ledger *call) {
  *call = (ledger){{&call->blocks, &call->blocks}, open_ledger};
  open_ledger = call;
}

void backslash_ledger_close(ledger *call, bool failed) {
  while (call->blocks.next != &call->blocks) {
    header *left = (header *)call->blocks.next;
    detach(&left->link);
    if (failed) backslash_free(left + 1);
  }
  open_ledger = call->outer;
}

size_t backslash_live_bytes(void) { return live; }

void backslash_set_memory_limit(size_t bytes) { limit = bytes; }

void backslash_trim(void) {
  pages_lock();
  while (spare_count > 0) unmap_oldest_spare();
  pages_unlock();
}

void backslash_fail_allocations_after(int64_t count) {
  fail_once = false;
  passes_left = count;
}

void backslash_fail_only_once(void) { fail_once = true; }

int64_t backslash_allocations_before_failure(void) { return passes_left; }
