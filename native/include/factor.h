// Kernels of the factorisation updates and of the multifrontal LDL', on the terms of kernels.h.
// A front is a Hermitian matrix of type 0 or 2, of which the lower triangle is stored.
#pragma once
#include <stdint.h>

#include "export.h"

// [x y] = [c x + s y, c y - conj(s) x], for vectors that do not overlap.
EXPORT void backslash_rotate(int type, int count, void *x, void *y, double c, double s_real,
                             double s_imag);

// front(places, places) += child, for m ascending places. The front's stride is its order n.
EXPORT void backslash_front_add(int type, int n, void *front, int m, const void *child, int stride,
                                const int32_t *places);

// Takes up to `width` more pivots, after the `done` earlier ones, from the first `summed` columns,
// and returns the new total. It takes fewer than width - 1 only if no candidate is acceptable.
// Each pivot is swapped to the next place, in `front` and in `variables`; its column then holds
// D's diagonal above L, `subdiagonal` holds D(k + 1, k), and the n x width `panel` holds L D.
// The caller subtracts L panel' from the rest. `cursor` is the next candidate to try.
EXPORT int backslash_front_pivots(int type, int n, void *front, int summed, int done, int width,
                                  double threshold, void *panel, void *subdiagonal,
                                  int32_t *variables, int32_t *cursor);
