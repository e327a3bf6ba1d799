// The parts that the incomplete factorisations share.
#pragma once
#include <algorithm>

#include "incomplete.h"
#include "scalar.hpp"

namespace incomplete {

// Hands out the job's workspace, in the same order at every call, and cleared at the first.
class Workspace {
 public:
  static constexpr int SCALAR_ARRAYS = 3, LONG_ARRAYS = 4, INT_ARRAYS = 8;

  explicit Workspace(const backslash_incomplete &job)
      : next_(static_cast<char *>(job.work)), length_(length(job.n)), fresh_(job.column == 0) {}

  // Even, so that every array is aligned for any other, and never less than four.
  static int64_t length(int n) { return (int64_t{n} + 5) & ~int64_t{1}; }

  template <class T>
  T *take() {
    T *array = reinterpret_cast<T *>(next_);
    next_ += length_ * sizeof(T);
    if (fresh_) std::fill_n(array, length_, T{});
    return array;
  }

 private:
  char *next_;
  int64_t length_;
  bool fresh_;
};

template <class T>
struct Columns {
  int64_t *starts;
  int32_t *rows;
  T *values;
  int64_t capacity;

  explicit Columns(const backslash_columns &c)
      : starts(c.starts), rows(c.rows), values(static_cast<T *>(c.values)), capacity(c.capacity) {}

  bool has_room(int j, int n) const { return capacity - starts[j] >= n; }

  void open(int j) { starts[j + 1] = starts[j]; }

  void append(int j, int row, T value) {
    int64_t p = starts[j + 1]++;
    rows[p] = row;
    values[p] = value;
  }

  // The position of a row among the ascending rows at from:to, or -1.
  int64_t find(int row, int64_t from, int64_t to) const {
    int64_t p = std::lower_bound(rows + from, rows + to, row) - rows;
    return p < to && rows[p] == row ? p : -1;
  }

  // The sum, and the largest magnitude, of a factor's column j below its diagonal.
  T sum_below(int j) const {
    T sum{};
    for (int64_t p = starts[j] + 1; p < starts[j + 1]; p++) sum += values[p];
    return sum;
  }
  double largest_below(int j) const {
    double largest = 0;
    for (int64_t p = starts[j] + 1; p < starts[j + 1]; p++) {
      largest = std::max(largest, magnitude(values[p]));
    }
    return largest;
  }

  // The 2-norm of column j, free of overflow and underflow.
  double norm2(int j) const {
    double largest = 0, sum = 0;
    for (int64_t p = starts[j]; p < starts[j + 1]; p++) {
      largest = std::max(largest, magnitude(values[p]));
    }
    if (largest == 0 || std::isinf(largest)) return largest;
    double scale = largest > 1e150 || largest < 1e-150 ? largest : 1;
    for (int64_t p = starts[j]; p < starts[j + 1]; p++) sum += std::norm(values[p] / scale);
    return scale * std::sqrt(sum);
  }
};

// Beyond this length a factor's column is long. A dense row and column of A that come early give
// one that updates every later column, nearly all in places that are dropped; so those updates
// are not made. A complete factorisation drops nothing, and has no long columns.
inline int64_t long_length(const backslash_incomplete &job) {
  if (job.fill && job.droptol == 0) return job.n;
  return std::max<int64_t>(256, static_cast<int64_t>(4 * std::sqrt(job.n)));
}

// Calls visit(p) for each position in from:to of a factor whose row passes `has`. The `count`
// rows of the list are all that can, and are searched for if they are few.
template <class T, class Has, class Visit>
void each_shared(const Columns<T> &factor, int64_t from, int64_t to, const int32_t *list, int count,
                 Has has, Visit visit) {
  if (int64_t{count} * 8 > to - from) {
    for (int64_t p = from; p < to; p++) {
      if (has(factor.rows[p])) visit(p);
    }
    return;
  }
  for (int k = 0; k < count; k++) {
    int64_t p = factor.find(list[k], from, to);
    if (p >= 0) visit(p);
  }
}

// One column in the making: its values by row, and a list of the rows in use.
template <class T>
struct Accumulator {
  T *values;
  int32_t *marks, *rows;
  int count = 0, mark = 0;

  explicit Accumulator(Workspace &work)
      : values(work.take<T>()), marks(work.take<int32_t>()), rows(work.take<int32_t>()) {}

  void start(int j) {
    count = 0;
    mark = j + 1;
  }

  bool has(int i) const { return marks[i] == mark; }

  // Gives row i a value without listing it.
  void set(int i, T value) {
    marks[i] = mark;
    values[i] = value;
  }

  void add(int i, T value) {
    set(i, value);
    rows[count++] = i;
  }

  // Unlists what is below the tolerance, telling `dropped` of each, and sorts the rest.
  template <class Dropped>
  void drop(double tolerance, Dropped dropped) {
    int kept = 0;
    for (int k = 0; k < count; k++) {
      int i = rows[k];
      if (magnitude(values[i]) < tolerance) {
        dropped(i, values[i]);
      } else if (values[i] != T{}) {
        rows[kept++] = i;
      }
    }
    count = kept;
    // The default order would need a function of macOS's C++ library.
    if (!std::is_sorted(rows, rows + count))
      std::sort(rows, rows + count, [](int a, int b) { return a < b; });
  }

  // Appends the listed rows, over the divisor, to column j.
  template <class Divisor>
  void store(Columns<T> &factor, int j, Divisor divisor) const {
    for (int k = 0; k < count; k++) factor.append(j, rows[k], values[rows[k]] / divisor);
  }
};

// Reads a lower triangular factor by rows while it grows by columns. Each column has a cursor at
// its first entry not above the current row, and waits in the list of that entry's row.
struct RowLists {
  int64_t *cursors;
  int32_t *heads, *links;  // a column plus one, or 0 at the end of a list

  explicit RowLists(Workspace &work)
      : cursors(work.take<int64_t>()), heads(work.take<int32_t>()), links(work.take<int32_t>()) {}

  // Calls visit(k, p) for each column k with an entry in row i, at position p.
  template <class Visit>
  void each(int i, Visit visit) const {
    for (int k = heads[i]; k != 0; k = links[k - 1]) visit(k - 1, cursors[k - 1]);
  }

  // Moves on from row j, once column j is complete and starts with its diagonal.
  template <class T>
  void leave(int j, const Columns<T> &factor) {
    for (int k = heads[j], next; k != 0; k = next) {
      next = links[k - 1];
      enlist(k - 1, cursors[k - 1] + 1, factor);
    }
    enlist(j, factor.starts[j] + 1, factor);
  }

 private:
  template <class T>
  void enlist(int k, int64_t p, const Columns<T> &factor) {
    cursors[k] = p;
    if (p < factor.starts[k + 1]) {
      links[k] = heads[factor.rows[p]];
      heads[factor.rows[p]] = k + 1;
    }
  }
};

// Runs a method's steps. It pauses now and then, so that the caller can notice an interrupt.
template <template <class> class Method>
int run(backslash_incomplete *job) {
  return with_sparse_type(job->type, [job](auto zero) {
    Workspace work(*job);
    Method<decltype(zero)> method(*job, work);
    for (int steps = 0; steps < 1024 && job->column < job->n; steps++, job->column++) {
      if (!method.has_room(job->column)) break;
      if (int failure = method.step(job->column)) return failure;
    }
    return int{BACKSLASH_PAUSED};
  });
}

}  // namespace incomplete
