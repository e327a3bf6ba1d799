// OpenBLAS copies and measures a vector on one core. ARPACK does both in every step, on vectors
// that lie in the caches of all. These take precedence inside the bundle, and pass on the rest.
#include <cstring>

#include "export.h"
#include "parallel.hpp"

extern "C" void cblas_dcopy(int n, const double *x, int x_step, double *y, int y_step);
extern "C" double cblas_dnrm2(int n, const double *x, int step);

namespace {

constexpr int LONG_FROM = 32768;
constexpr int GRAIN = LONG_FROM / 2;
constexpr int LANES = 32;

double sum_of_squares(const double *x, int64_t count) {
  double lanes[LANES] = {}, sum = 0;
  int64_t i = 0;
  for (; i <= count - LANES; i += LANES) {
    for (int k = 0; k < LANES; k++) lanes[k] += x[i + k] * x[i + k];
  }
  for (double lane : lanes) sum += lane;
  for (; i < count; i++) sum += x[i] * x[i];
  return sum;
}

// An even count of pieces lets two, four or eight threads share them equally.
int64_t grain_for(int n) { return n / (n / GRAIN >= 8 ? 8 * std::min(n / GRAIN / 8, 8) : 4); }

}  // namespace

EXPORT void dcopy_(const int *n, const double *x, const int *x_step, double *y, const int *y_step) {
  if (*n < LONG_FROM || *x_step != 1 || *y_step != 1 || (x < y + *n && y < x + *n)) {
    return cblas_dcopy(*n, x, *x_step, y, *y_step);
  }
  parallel_for(*n, grain_for(*n), [=](int64_t from, int64_t to) {
    memcpy(y + from, x + from, (to - from) * sizeof *x);
  });
}

EXPORT double dnrm2_(const int *n, const double *x, const int *step) {
  if (*n >= LONG_FROM && *step == 1) {
    double squares = parallel_sum(*n, grain_for(*n), [=](int64_t from, int64_t to) {
      return sum_of_squares(x + from, to - from);
    });
    if (squares > 1e-250 && squares < 1e250) return std::sqrt(squares);
  }
  return cblas_dnrm2(*n, x, *step);
}
