// The types and the run-time functions that f2c's translation of ARPACK needs.
#pragma once
#include <math.h>
#include <stddef.h>
#include <string.h>

#include "arpack_slots.h"

typedef int integer, logical;
typedef float real;
typedef double doublereal;
typedef struct {
  double r, i;
} doublecomplex;
typedef size_t ftnlen;  // as gfortran has it, which compiled LAPACK
typedef struct {
  int error, unit, end;
  char *format;
  int record;
} cilist;

#define TRUE_ 1
#define FALSE_ 0
#define VOID void
#define Z_f void
#define abs(x) ((x) >= 0 ? (x) : -(x))
#define min(a, b) ((a) <= (b) ? (a) : (b))
#define max(a, b) ((a) >= (b) ? (a) : (b))

// ARPACK compares and copies only texts of equal length.
static inline integer s_cmp(char *a, char *b, ftnlen a_length, ftnlen b_length) {
  return memcmp(a, b, min(a_length, b_length));
}

static inline int s_copy(char *to, char *from, ftnlen to_length, ftnlen from_length) {
  memmove(to, from, min(to_length, from_length));
  return 0;
}

static inline double pow_dd(double *x, double *power) { return pow(*x, *power); }
static inline double d_sign(double *size, double *sign) { return copysign(*size, *sign); }
static inline double d_imag(doublecomplex *z) { return z->i; }
static inline void d_cnjg(doublecomplex *to, doublecomplex *z) {
  *to = (doublecomplex){z->r, -z->i};
}

// Smith's division, which does not overflow in squaring the divisor.
static inline void z_div(doublecomplex *quotient, doublecomplex *a, doublecomplex *b) {
  if (fabs(b->r) >= fabs(b->i)) {
    double ratio = b->i / b->r, scale = b->r + b->i * ratio;
    *quotient = (doublecomplex){(a->r + a->i * ratio) / scale, (a->i - a->r * ratio) / scale};
  } else {
    double ratio = b->r / b->i, scale = b->r * ratio + b->i;
    *quotient = (doublecomplex){(a->r * ratio + a->i) / scale, (a->i * ratio - a->r) / scale};
  }
}

// Tracing is never switched on, and nothing is timed.
static inline integer s_wsfe(cilist *list) { return 0; }
static inline integer do_fio(integer *count, char *item, ftnlen length) { return 0; }
static inline integer e_wsfe(void) { return 0; }
static inline int arscnd_(real *seconds) { return *seconds = 0; }
#define TRACE(name, ...) \
  static inline int name(integer *, integer *, __VA_ARGS__, integer *, char *, ftnlen) { return 0; }
TRACE(ivout_, integer *)
TRACE(dvout_, doublereal *)
TRACE(zvout_, doublecomplex *)
TRACE(dmout_, integer *, doublereal *, integer *)
TRACE(zmout_, integer *, doublecomplex *, integer *)
