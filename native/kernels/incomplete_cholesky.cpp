// Left-looking incomplete Cholesky: L(j:n, j) L(j, j) = A(j:n, j) - L(j:n, 1:j-1) L(j, 1:j-1)'.
#include <cfloat>

#include "incomplete.hpp"

namespace incomplete {
namespace {

template <class T>
class Cholesky {
 public:
  Cholesky(const backslash_incomplete &job, Workspace &work)
      : job_(job),
        a_(job.a),
        l_(job.lower),
        w_(work),
        lists_(work),
        owed_(work.take<T>()),
        peaks_(work.take<double>()),
        long_length_(long_length(job)) {}

  bool has_room(int j) const { return l_.has_room(j, job_.n - j); }

  int step(int j) {
    double tolerance = job_.droptol * load(j);
    bool meets_long = false;
    double long_fill = 0;  // a bound on what the long columns add to any entry
    lists_.each(j, [&](int k, int64_t p) {
      if (peaks_[k] == 0) return subtract(j, p, l_.starts[k + 1]);
      meets_long = true;
      long_fill += peaks_[k] * magnitude(l_.values[p]);
    });
    if (meets_long) {
      bool fills = job_.fill && !(long_fill < tolerance);
      lists_.each(j, [&](int k, int64_t p) {
        if (peaks_[k] != 0) subtract_long(j, p, l_.starts[k + 1], fills);
      });
    }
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
    if (w_.count > long_length_) mark_long(j);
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

  // Compensates for all of a long column's updates at once, as if each were dropped.
  void mark_long(int k) {
    peaks_[k] = l_.largest_below(k);
    if (job_.sums == BACKSLASH_NO_SUMS || peaks_[k] == 0) return;
    T sum = l_.sum_below(k);
    for (int64_t p = l_.starts[k] + 1; p < l_.starts[k + 1]; p++) {
      owed_[l_.rows[p]] -= l_.values[p] * conjugate(sum - l_.values[p]);
    }
  }

  // As subtract, but only in the rows in use unless it fills. Each update that is made takes its
  // compensation back.
  void subtract_long(int j, int64_t from, int64_t to, bool fills) {
    T scale = conjugate(l_.values[from]);
    w_.values[j] -= l_.values[from] * scale;
    auto update = [&](int64_t p) {
      int i = l_.rows[p];
      T term = l_.values[p] * scale;
      if (!w_.has(i)) w_.add(i, T{});
      w_.values[i] -= term;
      compensate(i, j, term);
    };
    if (fills) {
      for (int64_t p = from + 1; p < to; p++) update(p);
    } else {
      each_shared(
          l_, from + 1, to, w_.rows, w_.count, [&](int i) { return w_.has(i); }, update);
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
  double *peaks_;  // the largest magnitude below the diagonal of a long column, else 0
  int64_t long_length_;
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
