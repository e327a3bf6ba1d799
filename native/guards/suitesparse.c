// Sets SuiteSparse up, and reaches into cholmod_common.
#include <cholmod.h>
#include <umfpack.h>

#include "guards.h"
#include "ledger.h"

#define TEXT(value) #value
#define VERSION(major, minor, patch) TEXT(major) "." TEXT(minor) "." TEXT(patch)

__attribute__((constructor)) static void use_our_allocator_and_never_print(void) {
  SuiteSparse_config_malloc_func_set(backslash_malloc);
  SuiteSparse_config_calloc_func_set(backslash_calloc);
  SuiteSparse_config_realloc_func_set(backslash_realloc);
  SuiteSparse_config_free_func_set(backslash_free);
  SuiteSparse_config_printf_func_set(NULL);
}

const char *backslash_suitesparse_version(void) {
  return VERSION(SUITESPARSE_MAIN_VERSION, SUITESPARSE_SUB_VERSION, SUITESPARSE_SUBSUB_VERSION);
}

void *backslash_cholmod_start(void) {
  cholmod_common *common = backslash_malloc(sizeof *common);
  if (common == NULL) return NULL;
  cholmod_l_start(common);
  common->print = 0;
  common->final_ll = 1;  // the default LDL' accepts indefinite matrices, and does not pivot
  common->quick_return_if_not_posdef = 1;
  return common;
}

void backslash_cholmod_finish(void *common) {
  cholmod_l_finish(common);
  backslash_free(common);
}

int backslash_cholmod_status(const void *common) {
  return ((const cholmod_common *)common)->status;
}

void backslash_cholmod_keep_order(void *common) {
  cholmod_common *settings = common;
  settings->nmethods = 1;
  settings->method[0].ordering = CHOLMOD_NATURAL;
  settings->postorder = 0;
}

void backslash_cholmod_keep_partial_factor(void *common) {
  ((cholmod_common *)common)->quick_return_if_not_posdef = 0;
}

void backslash_cholmod_use_supernodes(void *common) {
  ((cholmod_common *)common)->supernodal = CHOLMOD_SUPERNODAL;
}

// UMFPACK has CHOLMOD analyse the natural order, and forgets CHOLMOD's workspace if that fails.
int backslash_umfpack_symbolic(int is_complex, int64_t rows, int64_t columns, const int64_t *starts,
                               const int64_t *indices, const double *values, void **symbolic,
                               const double *control) {
  ledger call;
  backslash_ledger_open(&call);
  int status = is_complex ? umfpack_zl_symbolic(rows, columns, starts, indices, values, NULL,
                                                symbolic, control, NULL)
                          : umfpack_dl_symbolic(rows, columns, starts, indices, values, symbolic,
                                                control, NULL);
  backslash_ledger_close(&call, status < 0);
  return status;
}
