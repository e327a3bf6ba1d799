// METIS, which CHOLMOD calls for large problems, frees nothing after a failed allocation.
#include <stdatomic.h>
#include <stdint.h>

#include "guards.h"
#include "ledger.h"

enum { METIS_OK = 1 };

int unguarded_metis_node_nd(int64_t *n, int64_t *starts, int64_t *neighbours, int64_t *weights,
                            int64_t *options, int64_t *order, int64_t *inverse);

static atomic_int running;

int backslash_metis_is_running(void) { return running > 0; }

// If this fails, CHOLMOD keeps the order by AMD that it has already.
int SuiteSparse_metis_METIS_NodeND(int64_t *n, int64_t *starts, int64_t *neighbours,
                                   int64_t *weights, int64_t *options, int64_t *order,
                                   int64_t *inverse) {
  ledger call;
  backslash_ledger_open(&call);
  running++;
  int status = unguarded_metis_node_nd(n, starts, neighbours, weights, options, order, inverse);
  running--;
  backslash_ledger_close(&call, status != METIS_OK);
  return status;
}
