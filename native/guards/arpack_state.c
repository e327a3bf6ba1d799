#include "arpack_state.h"

#include <arpack/arpack.h>
#include <link.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

static pthread_once_t located = PTHREAD_ONCE_INIT;
static pthread_mutex_t inside = PTHREAD_MUTEX_INITIALIZER;
static char *variables;  // ARPACK's .data and .bss
static size_t size;
static void *pristine;

static bool holds(const struct dl_phdr_info *library, ElfW(Addr) address) {
  for (int k = 0; k < library->dlpi_phnum; k++) {
    const ElfW(Phdr) *part = &library->dlpi_phdr[k];
    if (part->p_type == PT_LOAD && address - library->dlpi_addr - part->p_vaddr < part->p_memsz) {
      return true;
    }
  }
  return false;
}

// The variables are in the writable segment that ends in .bss, after the part that the loader
// makes read-only. The other writable segments are patchelf's, and hold only tables of names.
static int visit(struct dl_phdr_info *library, size_t info_size, void *routine) {
  (void)info_size;
  if (!holds(library, (ElfW(Addr))routine)) return 0;
  ElfW(Addr) start = 0, end = 0, read_only_end = 0;
  for (int k = 0; k < library->dlpi_phnum; k++) {
    const ElfW(Phdr) *part = &library->dlpi_phdr[k];
    if (part->p_type == PT_GNU_RELRO) read_only_end = part->p_vaddr + part->p_memsz;
    if (part->p_type == PT_LOAD && (part->p_flags & PF_W) && part->p_memsz > part->p_filesz &&
        part->p_vaddr >= end) {
      start = part->p_vaddr;
      end = start + part->p_memsz;
    }
  }
  if (read_only_end > start && read_only_end <= end) start = read_only_end;
  if (end > start && (pristine = malloc(end - start))) {
    variables = (char *)(library->dlpi_addr + start);
    size = end - start;
    memcpy(pristine, variables, size);
  }
  return 1;
}

static void locate(void) { dl_iterate_phdr(visit, (void *)dsaupd_c); }

size_t backslash_arpack_state_size(void) {
  pthread_once(&located, locate);
  return size;
}

void backslash_arpack_state_reset(void *state) { memcpy(state, pristine, size); }

void backslash_arpack_enter(const void *state) {
  pthread_mutex_lock(&inside);
  memcpy(variables, state, size);
}

void backslash_arpack_leave(void *state) {
  memcpy(state, variables, size);
  pthread_mutex_unlock(&inside);
}
