#include "xerbla.h"

#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#include "guards.h"

static _Thread_local char message[80];
static _Thread_local bool pending;

static void record(const char *routine, size_t length, int position) {
  if (pending) return;
  // The BLAS pad their names with blanks.
  int used = 0;
  while (used < 32 && (size_t)used < length && routine[used] > ' ') used++;
  snprintf(message, sizeof message, "argument %d of %.*s", position, used, routine);
  pending = true;
}

void xerbla_(const char *routine, const int *position, unsigned length) {
  record(routine, length, *position);
}

void LAPACKE_xerbla(const char *routine, int info) { record(routine, strlen(routine), -info); }

const char *backslash_take_illegal_argument(void) {
  if (!pending) return NULL;
  pending = false;
  return message;
}
