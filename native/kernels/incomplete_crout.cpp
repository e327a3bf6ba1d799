// Crout's incomplete LU (Li, Saad and Chow): step k makes row k of U and column k of L.
#include "incomplete.hpp"

namespace incomplete {
namespace {

// L with A, or the transpose of U with the transpose of A: the method treats the two alike.
template <class T>
struct Side {
  Columns<T> a, factor;
  Accumulator<T> w;
  RowLists lists;
  double *peaks;  // the largest magnitude below the diagonal if both sides are long there, else 0

  Side(const backslash_columns &a, const backslash_columns &factor, Workspace &work)
      : a(a), factor(factor), w(work), lists(work), peaks(work.take<double>()) {}

  // w = A(k:n, k) - L(k:n, 1:k-1) U(1:k-1, k). The diagonal is not listed. Long columns make fill
  // only if it could reach the tolerance, and tell `made` of each update.
  template <class Made>
  void form(int k, const Side &other, double tolerance, Made made) {
    w.start(k);
    w.set(k, T{});
    for (int64_t p = a.starts[k]; p < a.starts[k + 1]; p++) {
      if (a.rows[p] > k) w.add(a.rows[p], a.values[p]);
      if (a.rows[p] == k) w.values[k] = a.values[p];
    }
    bool meets_long = false;
    double long_fill = 0;
    other.lists.each(k, [&](int column, int64_t at) {
      T scale = other.factor.values[at];
      if (peaks[column] != 0) {
        meets_long = true;
        long_fill += peaks[column] * magnitude(scale);
        return;
      }
      for (int64_t p = lists.cursors[column]; p < factor.starts[column + 1]; p++) {
        int i = factor.rows[p];
        if (!w.has(i)) w.add(i, T{});
        w.values[i] -= factor.values[p] * scale;
      }
    });
    if (!meets_long) return;
    other.lists.each(k, [&](int column, int64_t at) {
      if (peaks[column] == 0) return;
      auto update = [&](int64_t p) {
        int i = factor.rows[p];
        T term = factor.values[p] * other.factor.values[at];
        if (!w.has(i)) w.add(i, T{});
        w.values[i] -= term;
        made(i, term);
      };
      int64_t from = lists.cursors[column], to = factor.starts[column + 1];
      if (from < to && factor.rows[from] == k) update(from++);
      if (long_fill < tolerance) {
        each_shared(
            factor, from, to, w.rows, w.count, [&](int i) { return w.has(i); }, update);
      } else {
        for (int64_t p = from; p < to; p++) update(p);
      }
    });
  }

  template <class Divisor>
  void store(int k, T diagonal, Divisor divisor) {
    factor.open(k);
    factor.append(k, k, diagonal);
    w.store(factor, k, divisor);
    lists.leave(k, factor);
  }
};

template <class T>
class Crout {
 public:
  Crout(const backslash_incomplete &job, Workspace &work)
      : job_(job),
        l_(job.a, job.lower, work),
        u_(job.a_transposed, job.upper, work),
        owed_(work.take<T>()),
        long_length_(long_length(job)) {}

  bool has_room(int k) const {
    return l_.factor.has_room(k, job_.n - k) && u_.factor.has_room(k, job_.n - k);
  }

  int step(int k) {
    double l_tolerance = job_.droptol * l_.a.norm2(k), u_tolerance = job_.droptol * u_.a.norm2(k);
    l_.form(k, u_, l_tolerance, [&](int i, T term) {
      if (i != k) compensate(i, k, term);  // both sides form the diagonal
    });
    u_.form(k, l_, u_tolerance, [&](int j, T term) { compensate(k, j, term); });
    l_.w.drop(l_tolerance, [&](int i, T value) { compensate(i, k, value); });
    u_.w.drop(u_tolerance, [&](int j, T value) { compensate(k, j, value); });
    T pivot = u_.w.values[k] + owed_[k];
    if (pivot == T{}) return BACKSLASH_ZERO_PIVOT;
    l_.store(k, 1, pivot);
    u_.store(k, pivot, 1.0);
    if (std::min(l_.w.count, u_.w.count) > long_length_) mark_long(k);
    return 0;
  }

 private:
  // Compensates for all of step k's updates at once, as if each were dropped. Each one that is made
  // takes its compensation back.
  void mark_long(int k) {
    double l_peak = l_.factor.largest_below(k), u_peak = u_.factor.largest_below(k);
    if (l_peak == 0 || u_peak == 0) return;
    l_.peaks[k] = l_peak;
    u_.peaks[k] = u_peak;
    if (job_.sums == BACKSLASH_NO_SUMS) return;
    bool rows = job_.sums == BACKSLASH_ROW_SUMS;
    const Columns<T> &charged = rows ? l_.factor : u_.factor;
    T sum = (rows ? u_.factor : l_.factor).sum_below(k);
    for (int64_t p = charged.starts[k] + 1; p < charged.starts[k + 1]; p++) {
      owed_[charged.rows[p]] -= charged.values[p] * sum;
    }
  }

  void compensate(int i, int j, T value) {
    if (job_.sums != BACKSLASH_NO_SUMS) owed_[job_.sums == BACKSLASH_ROW_SUMS ? i : j] += value;
  }

  const backslash_incomplete &job_;
  Side<T> l_, u_;
  T *owed_;
  int64_t long_length_;
};

}  // namespace
}  // namespace incomplete

int backslash_incomplete_crout(backslash_incomplete *job) {
  return incomplete::run<incomplete::Crout>(job);
}
