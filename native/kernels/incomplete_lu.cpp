// Left-looking incomplete LU with threshold pivoting: column j is L \ A(:, j), less what is small.
#include <cfloat>

#include "incomplete.hpp"

namespace incomplete {
namespace {

// A set of numbers below n that gives up its least: a bit for each, under two levels of summaries.
class LeastFirst {
 public:
  LeastFirst(int n, uint64_t *words)
      : bits_(words), middle_(bits_ + (n >> 6) + 1), top_(middle_ + (n >> 12) + 1) {}

  bool empty() const { return size_ == 0; }

  void insert(int k) {
    bits_[k >> 6] |= bit(k);
    middle_[k >> 12] |= bit(k >> 6);
    top_[k >> 18] |= bit(k >> 12);
    floor_ = size_++ == 0 ? k : std::min(floor_, k);
  }

  int take() {
    int word = floor_ >> 6;
    if (bits_[word] == 0) {
      int t = floor_ >> 18;
      while (top_[t] == 0) t++;
      int m = t * 64 + __builtin_ctzll(top_[t]);
      word = m * 64 + __builtin_ctzll(middle_[m]);
    }
    floor_ = word * 64 + __builtin_ctzll(bits_[word]);
    if ((bits_[word] &= ~bit(floor_)) == 0 && (middle_[word >> 6] &= ~bit(word)) == 0) {
      top_[word >> 12] &= ~bit(word >> 6);
    }
    size_--;
    return floor_;
  }

 private:
  static uint64_t bit(int k) { return uint64_t{1} << (k & 63); }

  uint64_t *bits_, *middle_, *top_;
  int size_ = 0, floor_ = 0;  // no member is below the floor
};

template <class T>
class Lu {
 public:
  Lu(const backslash_incomplete &job, Workspace &work)
      : job_(job),
        a_(job.a),
        l_(job.lower),
        u_(job.upper),
        w_(work),
        column_sums_(work.take<T>()),
        places_(work.take<int32_t>()),
        waiting_(job.n, work.take<uint64_t>()),
        peaks_(work.take<double>()),
        entered_(work.take<int32_t>()),
        long_length_(long_length(job)) {
    if (job.column > 0) return;
    for (int i = 0; i < job.n; i++) places_[i] = job.order[i] = i;
  }

  bool has_room(int j) const { return l_.has_room(j, job_.n - j) && u_.has_room(j, j + 1); }

  int step(int j) {
    double tolerance =
        job_.absolute || job_.droptol == 0 ? job_.droptol : job_.droptol * a_.norm2(j);
    load(j);
    eliminate(j, tolerance);
    choose_pivot(j);
    w_.drop(tolerance, [&](int, T value) { dropped_ += value; });

    T pivot = w_.values[job_.order[j]];
    if (job_.sums != BACKSLASH_NO_SUMS) pivot += dropped_;
    if (pivot == T{}) {
      if (job_.zero_pivot == BACKSLASH_DROPTOL) pivot = job_.droptol;
      if (job_.zero_pivot == BACKSLASH_LOCAL_DROPTOL) pivot = tolerance;
      bool may_stay =
          job_.zero_pivot == BACKSLASH_KEEP || job_.zero_pivot == BACKSLASH_LOCAL_DROPTOL;
      if (pivot == T{} && !(may_stay && w_.count == 0)) return BACKSLASH_ZERO_PIVOT;
    }
    u_.append(j, j, pivot);
    l_.open(j);
    l_.append(j, job_.order[j], 1);
    w_.store(l_, j, pivot);
    column_sums_[j] = T{};
    for (int64_t p = l_.starts[j]; p < l_.starts[j + 1]; p++) column_sums_[j] += l_.values[p];
    if (w_.count > long_length_) peaks_[j] = l_.largest_below(j);
    if (j == job_.n - 1) renumber();
    return 0;
  }

 private:
  // Rows that have been pivots wait their turn, by place; later ones, but the diagonal, are
  // listed.
  void enter(int i, int j, T value) {
    entered_[entered_count_++] = i;
    if (places_[i] > j) return w_.add(i, value);
    w_.set(i, value);
    if (places_[i] < j) waiting_.insert(places_[i]);
  }

  void load(int j) {
    w_.start(j);
    dropped_ = T{};
    entered_count_ = 0;
    w_.values[job_.order[j]] = T{};
    for (int64_t p = a_.starts[j]; p < a_.starts[j + 1]; p++) enter(a_.rows[p], j, a_.values[p]);
  }

  // Makes U(1:j-1, j). An entry that is dropped still updates the rows below it, unless it is so
  // far under the tolerance that rounding would hide it: those would carry the work across the
  // whole band.
  void eliminate(int j, double tolerance) {
    u_.open(j);
    while (!waiting_.empty()) {
      int k = waiting_.take();
      T value = w_.values[job_.order[k]];
      double size = magnitude(value);
      if (size <= DBL_EPSILON * tolerance) continue;
      if (size < tolerance) {
        dropped_ += value * column_sums_[k];
      } else {
        u_.append(j, k, value);
      }
      if (peaks_[k] != 0 && (!job_.fill || peaks_[k] * size < tolerance)) {
        subtract_long(j, k, value);
        continue;
      }
      for (int64_t p = l_.starts[k] + 1; p < l_.starts[k + 1]; p++) {
        int i = l_.rows[p];
        T term = l_.values[p] * value;
        if (w_.has(i)) {
          w_.values[i] -= term;
        } else if (job_.fill) {
          enter(i, j, -term);
        } else {
          dropped_ -= term;
        }
      }
    }
  }

  // w -= value L(:, k) in the rows in use, and on the diagonal if there is fill. The rest is
  // dropped at once.
  void subtract_long(int j, int k, T value) {
    if (job_.fill && !w_.has(job_.order[j])) enter(job_.order[j], j, T{});
    T skipped = column_sums_[k] - T{1};
    auto update = [&](int64_t p) {
      w_.values[l_.rows[p]] -= l_.values[p] * value;
      skipped -= l_.values[p];
    };
    each_shared(
        l_, l_.starts[k] + 1, l_.starts[k + 1], entered_, entered_count_,
        [&](int i) { return w_.has(i); }, update);
    dropped_ -= skipped * value;
  }

  // Swaps the largest entry, the first in A of equals, with a diagonal that is under thresh times
  // it.
  void choose_pivot(int j) {
    if (job_.thresh == 0) return;
    int best = -1;
    double largest = 0;
    for (int k = 0; k < w_.count; k++) {
      double size = magnitude(w_.values[w_.rows[k]]);
      if (size > largest || (best >= 0 && size == largest && w_.rows[k] < w_.rows[best])) {
        best = k;
        largest = size;
      }
    }
    int diagonal = job_.order[j];
    if (best < 0 || !(magnitude(w_.values[diagonal]) < job_.thresh * largest)) return;
    int row = w_.rows[best];
    w_.rows[best] = diagonal;
    std::swap(job_.order[j], job_.order[places_[row]]);
    std::swap(places_[diagonal], places_[row]);
  }

  // Turns the rows of L from those of A into places, in ascending order.
  void renumber() {
    for (int j = 0; j < job_.n; j++) {
      int64_t from = l_.starts[j], to = l_.starts[j + 1];
      for (int64_t p = from; p < to; p++) {
        l_.rows[p] = places_[l_.rows[p]];
        w_.values[l_.rows[p]] = l_.values[p];
      }
      if (std::is_sorted(l_.rows + from, l_.rows + to)) continue;
      // The default order would need a function of macOS's C++ library.
      std::sort(l_.rows + from, l_.rows + to, [](int a, int b) { return a < b; });
      for (int64_t p = from; p < to; p++) l_.values[p] = w_.values[l_.rows[p]];
    }
  }

  const backslash_incomplete &job_;
  Columns<T> a_, l_, u_;
  Accumulator<T> w_;
  T *column_sums_;   // of L
  int32_t *places_;  // the inverse of the order
  LeastFirst waiting_;
  double *peaks_;     // the largest magnitude below the diagonal of a long column of L, else 0
  int32_t *entered_;  // all the rows in use
  int64_t long_length_;
  int entered_count_ = 0;
  T dropped_{};  // the sum of column j of A - L U
};

}  // namespace
}  // namespace incomplete

int backslash_incomplete_lu(backslash_incomplete *job) {
  return incomplete::run<incomplete::Lu>(job);
}
