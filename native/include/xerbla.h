// Error handlers for BLAS and LAPACK that record, where theirs print.
#pragma once
#include "export.h"

// OpenBLAS's C code passes the length as an int, so only its low half can be trusted.
EXPORT void xerbla_(const char *routine, const int *position, unsigned length);
EXPORT void LAPACKE_xerbla(const char *routine, int info);
