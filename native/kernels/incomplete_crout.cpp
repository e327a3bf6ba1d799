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

  Side(const backslash_columns &a, const backslash_columns &factor, Workspace &work)
      : a(a), factor(factor), w(work), lists(work) {}

  // w = A(k:n, k) - L(k:n, 1:k-1) U(1:k-1, k). The diagonal is not listed.
  void form(int k, const Side &other) {
    w.start(k);
    w.set(k, T{});
    for (int64_t p = a.starts[k]; p < a.starts[k + 1]; p++) {
      if (a.rows[p] > k) w.add(a.rows[p], a.values[p]);
      if (a.rows[p] == k) w.values[k] = a.values[p];
    }
    other.lists.each(k, [&](int column, int64_t at) {
      T scale = other.factor.values[at];
      for (int64_t p = lists.cursors[column]; p < factor.starts[column + 1]; p++) {
        int i = factor.rows[p];
        if (!w.has(i)) w.add(i, T{});
        w.values[i] -= factor.values[p] * scale;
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
        owed_(work.take<T>()) {}

  bool has_room(int k) const {
    return l_.factor.has_room(k, job_.n - k) && u_.factor.has_room(k, job_.n - k);
  }

  int step(int k) {
    l_.form(k, u_);
    u_.form(k, l_);
    l_.w.drop(job_.droptol * l_.a.norm2(k), [&](int i, T value) { compensate(i, k, value); });
    u_.w.drop(job_.droptol * u_.a.norm2(k), [&](int j, T value) { compensate(k, j, value); });
    T pivot = u_.w.values[k] + owed_[k];
    if (pivot == T{}) return BACKSLASH_ZERO_PIVOT;
    l_.store(k, 1, pivot);
    u_.store(k, pivot, 1.0);
    return 0;
  }

 private:
  void compensate(int i, int j, T value) {
    if (job_.sums != BACKSLASH_NO_SUMS) owed_[job_.sums == BACKSLASH_ROW_SUMS ? i : j] += value;
  }

  const backslash_incomplete &job_;
  Side<T> l_, u_;
  T *owed_;
};

}  // namespace
}  // namespace incomplete

int backslash_incomplete_crout(backslash_incomplete *job) {
  return incomplete::run<incomplete::Crout>(job);
}
