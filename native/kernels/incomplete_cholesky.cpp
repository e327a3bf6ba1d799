// Left-looking incomplete Cholesky: L(j:n, j) L(j, j) = A(j:n, j) - L(j:n, 1:j-1) L(j, 1:j-1)'.
#include <cfloat>

#include "incomplete.hpp"

namespace incomplete {
namespace {

template <class T>
class Cholesky {
 public:
  Cholesky(const backslash_incomplete &job, Workspace &work)
      : job_(job), a_(job.a), l_(job.lower), w_(work), lists_(work), owed_(work.take<T>()) {}

  bool has_room(int j) const { return l_.has_room(j, job_.n - j); }

  int step(int j) {
    double tolerance = job_.droptol * load(j);
    lists_.each(j, [&](int k, int64_t p) { subtract(j, p, l_.starts[k + 1]); });
    w_.drop(tolerance, [&](int i, T value) { compensate(i, j, value); });

    T sum = w_.values[j] + owed_[j];
    double pivot = std::real(sum);
    if (std::fabs(std::imag(sum)) > 64 * DBL_EPSILON * std::fabs(pivot)) {
      return BACKSLASH_COMPLEX_PIVOT;
    }
    if (pivot <= 0) {
      if (job_.zero_pivot != BACKSLASH_INFINITY) {
        return pivot == 0 ? BACKSLASH_ZERO_PIVOT : BACKSLASH_NEGATIVE_PIVOT;
      }
      pivot = INFINITY;
      w_.count = 0;
    }
    double root = std::sqrt(pivot);
    l_.open(j);
    l_.append(j, j, root);
    w_.store(l_, j, root);
    lists_.leave(j, l_);
    return 0;
  }

 private:
  // w = A(j:n, j), with the diagonal compensated. Returns its 1-norm.
  double load(int j) {
    w_.start(j);
    w_.set(j, T{});
    double norm = 0;
    for (int64_t p = a_.starts[j]; p < a_.starts[j + 1]; p++) {
      int i = a_.rows[p];
      if (i < j) continue;
      T value = a_.values[p];
      if (i > j) {
        w_.add(i, value);
      } else {
        w_.values[j] = value = job_.diagcomp == 0 ? value : value + job_.diagcomp * value;
      }
      norm += magnitude(value);
    }
    return norm;
  }

  // w -= L(j:n, k) L(j, k)', for the column k whose entries from row j on are from:to.
  void subtract(int j, int64_t from, int64_t to) {
    T scale = conjugate(l_.values[from]);
    for (int64_t p = from; p < to; p++) {
      int i = l_.rows[p];
      T term = l_.values[p] * scale;
      if (w_.has(i)) {
        w_.values[i] -= term;
      } else if (job_.fill) {
        w_.add(i, -term);
      } else {
        compensate(i, j, -term);
      }
    }
  }

  // Entry (i, j) and its mirror image go to the diagonals of their rows.
  void compensate(int i, int j, T value) {
    if (job_.sums == BACKSLASH_NO_SUMS) return;
    owed_[i] += value;
    owed_[j] += conjugate(value);
  }

  const backslash_incomplete &job_;
  Columns<T> a_, l_;
  Accumulator<T> w_;
  RowLists lists_;
  T *owed_;
};

}  // namespace
}  // namespace incomplete

int64_t backslash_incomplete_work_bytes(int type, int n) {
  using incomplete::Workspace;
  int scalar = type == 0 ? 8 : 16;
  return Workspace::length(n) * (Workspace::SCALAR_ARRAYS * scalar + Workspace::LONG_ARRAYS * 8 +
                                 Workspace::INT_ARRAYS * 4);
}

int backslash_incomplete_cholesky(backslash_incomplete *job) {
  return incomplete::run<incomplete::Cholesky>(job);
}
