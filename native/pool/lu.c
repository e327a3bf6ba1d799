// LU with partial pivoting on the pool, since OpenBLAS's parallel one bypasses the callback.
// Right-looking, by panels, with a lookahead of one: while the other jobs update the columns on the
// right, the first updates the next panel and factors it.
#include "openblas.h"
#include "workers.h"

enum { WIDEST_PANEL = 256, NARROWEST_PANEL = 16, COLUMN_STEP = 8 };
// Below so many elements for each, threads do not pay.
enum { ELEMENTS_PER_JOB = 10000 };
// The time to factor a panel, over the time to update it.
static const double PANEL_COST = 0.5;

static const int ELEMENT_BYTES[TYPES] = {8, 4, 16, 8};
static double MINUS_ONE[2] = {-1, 0};
static float MINUS_ONE_SINGLE[2] = {-1, 0};

static struct {
  Driver *getrf, *trsm, *gemm;
  // The kernel below xLASWP, which would itself ask for threads. Its scalar is not used.
  void (*laswp)(void);
} drivers[TYPES];

typedef struct {
  int type, threads;
  int64_t rows, stride;
  char *a;
  int32_t *pivots, info;
  void *callers_buffer;
} Lu;

// Applies the factored columns [from, to) to the columns [to, end), and factors [to, next).
typedef struct {
  Lu *lu;
  int64_t from, to, next, end, first_width;
  int jobs;
} Step;

static int64_t least(int64_t a, int64_t b) { return a < b ? a : b; }

static int64_t whole_steps(double columns) {
  return (int64_t)(columns / COLUMN_STEP + 0.5) * COLUMN_STEP;
}

bool lu_find(void) {
  for (int type = 0; type < TYPES; type++) {
    char letter = TYPE_LETTERS[type];
    if (!(drivers[type].getrf = openblas_symbol("%cgetrf_single", letter)) ||
        !(drivers[type].trsm = openblas_symbol("%ctrsm_LNLU", letter)) ||
        !(drivers[type].gemm = openblas_symbol("%cgemm_nn", letter)) ||
        !(drivers[type].laswp = openblas_symbol("%claswp_plus", letter))) {
      return false;
    }
  }
  return true;
}

static void *at(const Lu *lu, int64_t row, int64_t column) {
  return lu->a + (row + column * lu->stride) * ELEMENT_BYTES[lu->type];
}

static int call(const Lu *lu, Driver *driver, Operands operands, int64_t *columns, int seat) {
  void *buffer = seat == 0 ? lu->callers_buffer : buffer_of_worker(seat);
  operands.lda = operands.ldb = operands.ldc = lu->stride;
  operands.threads = 1;
  return driver(&operands, NULL, columns, buffer, buffer_second_part(buffer, lu->type), 0);
}

// Makes the interchanges of the rows [first, last) in the columns [left, right).
static void interchange(const Lu *lu, int64_t first, int64_t last, int64_t left, int64_t right) {
  if (first >= last) return;
  void (*laswp)(void) = drivers[lu->type].laswp;
#define LASWP(SCALAR, ...)                                                                  \
  ((int (*)(int64_t, int64_t, int64_t, SCALAR, void *, int64_t, void *, int64_t, int32_t *, \
            int64_t))laswp)(right - left, first + 1, last, __VA_ARGS__, at(lu, 0, left),    \
                            lu->stride, NULL, 0, lu->pivots, 1)
#define TWO(TYPE) TYPE, TYPE
  switch (lu->type) {
    case 0:
      LASWP(double, 0);
      break;
    case 1:
      LASWP(float, 0);
      break;
    case 2:
      LASWP(TWO(double), 0, 0);
      break;
    default:
      LASWP(TWO(float), 0, 0);
  }
}

static void factor_serially(Lu *lu, int64_t from, int64_t to, int seat) {
  Operands all = {.a = lu->a, .c = lu->pivots, .m = lu->rows, .n = to};
  int info = call(lu, drivers[lu->type].getrf, all, (int64_t[]){from, to}, seat);
  if (info != 0 && lu->info == 0) lu->info = (int32_t)(from + info);
}

// U12 = L11 \ P A12 and A22 -= L21 U12, for the columns [left, right).
static void update(const Step *step, int64_t left, int64_t right, int seat) {
  if (left >= right) return;
  const Lu *lu = step->lu;
  int64_t from = step->from, to = step->to, n = right - left;
  interchange(lu, from, to, left, right);
  Operands solve = {.a = at(lu, from, from), .b = at(lu, from, left), .m = to - from, .n = n};
  call(lu, drivers[lu->type].trsm, solve, NULL, seat);
  if (to == lu->rows) return;
  Operands product = {.a = at(lu, to, from),
                      .b = solve.b,
                      .c = at(lu, to, left),
                      .alpha = lu->type % 2 == 0 ? (void *)MINUS_ONE : (void *)MINUS_ONE_SINGLE,
                      .m = lu->rows - to,
                      .n = n,
                      .k = to - from};
  call(lu, drivers[lu->type].gemm, product, NULL, seat);
}

static int64_t boundary(const Step *step, int job) {
  if (job == 0) return step->to;
  if (job == step->jobs) return step->end;
  int64_t left = step->to + step->first_width;
  double width = (double)(step->end - left) / (step->jobs - 1);
  return least(left + whole_steps(width * (job - 1)), step->end);
}

static void run_step(void *context, int job, int seat) {
  const Step *step = context;
  update(step, boundary(step, job), boundary(step, job + 1), seat);
  if (job == 0 && step->next > step->to) factor_serially(step->lu, step->to, step->next, seat);
}

static int job_count(const Lu *lu, int64_t rows, int64_t columns) {
  int64_t jobs =
      least(least(rows * columns / ELEMENTS_PER_JOB, columns / NARROWEST_PANEL), lu->threads);
  return jobs < 1 ? 1 : (int)jobs;
}

// Narrow enough that the job which factors it has no more to do than the others, and that one
// thread does little alone at the start and the end.
static int64_t panel_width(const Lu *lu, int64_t columns) {
  int64_t width = whole_steps(columns / (2.0 * (1 + PANEL_COST) * lu->threads));
  return width < NARROWEST_PANEL ? NARROWEST_PANEL : least(width, WIDEST_PANEL);
}

// The panels of the columns [from, to), which lack the interchanges that later panels chose.
typedef struct {
  const Lu *lu;
  int64_t from, to, end;
  int jobs;
} Panels;

static int64_t panel_end(const Lu *lu, int64_t from, int64_t to, int64_t end) {
  return least(from + panel_width(lu, end - from), to);
}

static void finish_panels(void *context, int job, int seat) {
  (void)seat;
  const Panels *all = context;
  for (int64_t from = all->from, to; from < all->to; from = to) {
    to = panel_end(all->lu, from, all->to, all->end);
    int64_t left = from + (to - from) * job / all->jobs;
    int64_t right = from + (to - from) * (job + 1) / all->jobs;
    if (left < right) interchange(all->lu, to, all->to, left, right);
  }
}

// Factors the columns [start, end), from the row `start` down.
static void factor(Lu *lu, int64_t start, int64_t end) {
  int64_t last = least(end, lu->rows);
  int jobs = job_count(lu, lu->rows - start, end - start);
  if (jobs == 1 || last - start <= 2 * NARROWEST_PANEL) {
    factor_serially(lu, start, end, 0);
    return;
  }
  Step step = {.lu = lu, .to = start, .next = panel_end(lu, start, last, end), .end = end};
  factor(lu, start, step.next);
  while (step.to < last && step.next < end) {
    step.from = step.to;
    step.to = step.next;
    step.next = panel_end(lu, step.to, last, end);
    int64_t rows = lu->rows - step.from, columns = end - step.to, panel = step.next - step.to;
    step.jobs = job_count(lu, rows, columns);
    double panel_cost = PANEL_COST * panel;
    int64_t width = whole_steps((columns + panel_cost) / step.jobs - panel_cost);
    step.first_width = least(width > panel ? width : panel, columns);
    workers_run(step.jobs, run_step, &step,
                is_lengthy((double)rows * columns * (step.to - step.from)));
  }
  workers_run(jobs, finish_panels, &(Panels){lu, start, last, end, jobs}, false);
}

int32_t lu_factor(int type, int64_t rows, int64_t columns, void *a, int64_t stride,
                  int32_t *pivots) {
  if (rows == 0 || columns == 0) return 0;
  Lu lu = {type, workers_threads(), rows, stride, a, pivots, 0, buffer_borrow()};
  factor(&lu, 0, columns);
  buffer_return(lu.callers_buffer);
  return lu.info;
}
