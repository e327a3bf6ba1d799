// The tasks of OpenBLAS's threaded products pass packed operands to each other, and spin until they
// come. All must run at once, so on a busy machine each exchange costs a time slice. Here each task
// becomes a tile of the result for the serial driver of the same product, which waits for nothing.
// The tiles depend only on the sizes and the count of threads.
#include <math.h>

#include "openblas.h"
#include "workers.h"

typedef enum { RECTANGLE, LOWER, UPPER } Shape;

typedef struct {
  Driver *task;  // not exported: it is learnt by starting the threaded driver
  Driver *serial;
  int type;
  Shape shape;
  int64_t step;  // a triangle is cut only at multiples of this, or its kernel goes wrong
} Product;

// The variants are pairs of letters. With `complex_only`, the real types lack them.
static const struct {
  const char *name, *variants;
  bool complex_only, triangular;
} FAMILIES[] = {
    {"gemm", "nnnttntt", false, false}, {"gemm", "nrnctrtcrnrtrrrccnctcrcc", true, false},
    {"symm", "LLLURLRU", false, false}, {"hemm", "LLLURLRU", true, false},
    {"syrk", "LNLTUNUT", false, true},  {"herk", "LNLCUNUC", true, true},
};

enum { MOST_PRODUCTS = 4 * 12 + 2 * 20, PROBE_ORDER = 3000, PROBE_THREADS = 16 };

static Product products[MOST_PRODUCTS];
static int product_count;
static bool probe_fits;
// The lock by which threaded products take turns, in versions that export it.
static void (*lock_products)(void), (*unlock_products)(void);

static bool is_real(int type) { return type < 2; }

// The threaded driver's own grid: the count of its rows of tiles stands before their boundaries.
static void rectangle(const Task *task, int index, int64_t rows[2], int64_t columns[2]) {
  int64_t down = task->rows[-1], i = index % down, j = index - i;
  rows[0] = task->rows[i];
  rows[1] = task->rows[i + 1];
  columns[0] = task->columns[j];
  columns[1] = task->columns[j + down];
}

// The column before which a triangle of order n has the share part / parts of its area.
static int64_t triangle_boundary(const Product *product, int64_t n, int part, int parts) {
  if (part == parts) return n;
  double share = (double)part / parts;
  double column = n * (product->shape == UPPER ? sqrt(share) : 1 - sqrt(1 - share));
  int64_t boundary = (int64_t)(column / product->step + 0.5) * product->step;
  return boundary < n ? boundary : n;
}

typedef struct {
  const Product *product;
  const Task *first;
  int count;
} Tiling;

static void run_tile(void *context, int index, int seat) {
  const Tiling *tiling = context;
  const Product *product = tiling->product;
  Operands *operands = tiling->first->operands;
  int64_t rows[2] = {0, operands->n}, columns[2];
  if (product->shape == RECTANGLE) {
    rectangle(tiling->first, index, rows, columns);
  } else {
    for (int k = 0; k < 2; k++) {
      columns[k] = triangle_boundary(product, operands->n, index + k, tiling->count);
    }
  }
  if (rows[0] >= rows[1] || columns[0] >= columns[1]) return;
  void *pack_a = seat == 0 ? tiling->first->pack_a : buffer_of_worker(seat);
  void *pack_b = seat == 0 ? tiling->first->pack_b : buffer_second_part(pack_a, product->type);
  product->serial(operands, rows, columns, pack_a, pack_b, 0);
}

bool products_run(const Tasks *tasks) {
  const Task *first = (const Task *)tasks->first;
  const Product *product = products;
  while (product < products + product_count && product->task != first->routine) product++;
  if (product == products + product_count) return false;

  const Operands *operands = first->operands;
  double rows = product->shape == RECTANGLE ? operands->m : operands->n / 2;
  // Tiles share nothing, so another caller's product need not wait for this one.
  if (unlock_products != NULL) unlock_products();
  workers_run(tasks->count, run_tile, &(Tiling){product, first, tasks->count},
              is_lengthy(rows * operands->n * operands->k));
  if (lock_products != NULL) lock_products();
  return true;
}

static bool covers_the_probe(const Task *first, int count) {
  if (first->rows == NULL || first->rows[-1] < 1 || count % first->rows[-1] != 0) return false;
  int64_t area = 0, rows[2], columns[2];
  for (int index = 0; index < count; index++) {
    rectangle(first, index, rows, columns);
    area += (rows[1] - rows[0]) * (columns[1] - columns[0]);
  }
  return area == PROBE_ORDER * PROBE_ORDER;
}

// The greatest common divisor of the places where the threaded driver cuts a triangle.
static bool learn_step(Product *product, const int64_t *cuts, int count) {
  if (cuts == NULL || cuts[0] != 0 || cuts[count] != PROBE_ORDER) return false;
  for (int k = 1; k < count; k++) {
    for (int64_t other = cuts[k]; other != 0;) {
      int64_t rest = product->step % other;
      product->step = other;
      other = rest;
    }
  }
  return product->step > 0;
}

// Stands in for the callback, and runs nothing.
static void observe(int wait, RunTask *run, int count, size_t stride, void *tasks, int data) {
  (void)wait;
  Product *product = &products[product_count];
  const Task *first = tasks;
  product->task = first->routine;
  probe_fits = first->operands->n == PROBE_ORDER && first->operands->ldc == PROBE_ORDER + 3 &&
               first->pack_a == &probe_fits &&
               (product->shape == RECTANGLE ? covers_the_probe(first, count)
                                            : learn_step(product, first->columns, count));
  if (probe_fits && (product == products || product[-1].type != product->type)) {
    probe_fits = buffers_learn(product->type, &(Tasks){run, count, stride, tasks, data});
  }
}

static bool learn(int type, const char *name, const char *variant, Shape shape) {
  Driver *threaded = openblas_symbol("%c%s_thread_%.2s", TYPE_LETTERS[type], name, variant);
  Driver *serial = openblas_symbol("%c%s_%.2s", TYPE_LETTERS[type], name, variant);
  if (threaded == NULL || serial == NULL) return false;
  products[product_count] = (Product){NULL, serial, type, shape, 0};
  int64_t n = PROBE_ORDER;
  Operands operands = {
      .m = n, .n = n, .k = n, .lda = n, .ldb = n, .ldc = n + 3, .threads = PROBE_THREADS};
  probe_fits = false;
  threaded(&operands, NULL, NULL, &probe_fits, NULL, 0);
  // A linker may fold equal functions, and then a task would not tell which product is meant.
  for (int k = 0; k < product_count; k++) {
    if (products[k].task == products[product_count].task) return false;
  }
  product_count++;
  return probe_fits;
}

static bool learn_all(void) {
  for (int type = 0; type < TYPES; type++) {
    for (size_t f = 0; f < sizeof FAMILIES / sizeof *FAMILIES; f++) {
      if (FAMILIES[f].complex_only && is_real(type)) continue;
      for (const char *variant = FAMILIES[f].variants; *variant != 0; variant += 2) {
        Shape shape = !FAMILIES[f].triangular ? RECTANGLE : *variant == 'L' ? LOWER : UPPER;
        if (!learn(type, FAMILIES[f].name, variant, shape)) return false;
      }
    }
  }
  return true;
}

bool products_find(void) {
  lock_products = openblas_symbol("blas_level3_thread_enter");
  unlock_products = openblas_symbol("blas_level3_thread_leave");
  openblas_set_threads_callback_function(observe);
  bool found = learn_all();
  openblas_set_threads_callback_function(NULL);
  return found;
}
