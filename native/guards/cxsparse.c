// CXSparse in SuiteSparse 5 calls libc's allocator. These put its blocks in the counted heap.
#include "guards.h"

static size_t at_least_one(int64_t count) { return count < 1 ? 1 : count; }

EXPORT void *cs_dl_malloc(int64_t count, size_t size) {
  return backslash_malloc(at_least_one(count) * size);
}

EXPORT void *cs_dl_calloc(int64_t count, size_t size) {
  return backslash_calloc(at_least_one(count), size);
}

EXPORT void *cs_dl_realloc(void *block, int64_t count, size_t size, int64_t *resized) {
  void *moved = backslash_realloc(block, at_least_one(count) * size);
  *resized = moved != NULL;
  return *resized ? moved : block;
}

EXPORT void *cs_dl_free(void *block) {
  backslash_free(block);
  return NULL;
}
