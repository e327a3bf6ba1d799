// The compiler's view of each bound structure, for the test that compares it with the bindings'.
#include <cholmod.h>
#include <cs.h>
#include <klu.h>
#include <string.h>

#include "guards.h"

#define SIZE(type) \
  if (strcmp(name, #type) == 0) return sizeof(struct type)
#define AT(type, field) \
  if (strcmp(name, #type "." #field) == 0) return offsetof(struct type, field)

int64_t backslash_layout(const char *name) {
  // clang-format off
  SIZE(cholmod_sparse_struct);
  AT(cholmod_sparse_struct, nrow); AT(cholmod_sparse_struct, ncol); AT(cholmod_sparse_struct, nzmax);
  AT(cholmod_sparse_struct, p); AT(cholmod_sparse_struct, i); AT(cholmod_sparse_struct, nz);
  AT(cholmod_sparse_struct, x); AT(cholmod_sparse_struct, z); AT(cholmod_sparse_struct, stype);
  AT(cholmod_sparse_struct, itype); AT(cholmod_sparse_struct, xtype); AT(cholmod_sparse_struct, dtype);
  AT(cholmod_sparse_struct, sorted); AT(cholmod_sparse_struct, packed);

  SIZE(cholmod_dense_struct);
  AT(cholmod_dense_struct, nrow); AT(cholmod_dense_struct, ncol); AT(cholmod_dense_struct, nzmax);
  AT(cholmod_dense_struct, d); AT(cholmod_dense_struct, x); AT(cholmod_dense_struct, z);
  AT(cholmod_dense_struct, xtype); AT(cholmod_dense_struct, dtype);

  SIZE(cholmod_factor_struct);
  AT(cholmod_factor_struct, n); AT(cholmod_factor_struct, minor); AT(cholmod_factor_struct, Perm);
  AT(cholmod_factor_struct, ColCount); AT(cholmod_factor_struct, IPerm); AT(cholmod_factor_struct, nzmax);
  AT(cholmod_factor_struct, p); AT(cholmod_factor_struct, i); AT(cholmod_factor_struct, x);
  AT(cholmod_factor_struct, z); AT(cholmod_factor_struct, nz); AT(cholmod_factor_struct, next);
  AT(cholmod_factor_struct, prev); AT(cholmod_factor_struct, nsuper); AT(cholmod_factor_struct, ssize);
  AT(cholmod_factor_struct, xsize); AT(cholmod_factor_struct, maxcsize); AT(cholmod_factor_struct, maxesize);
  AT(cholmod_factor_struct, super); AT(cholmod_factor_struct, pi); AT(cholmod_factor_struct, px);
  AT(cholmod_factor_struct, s); AT(cholmod_factor_struct, ordering); AT(cholmod_factor_struct, is_ll);
  AT(cholmod_factor_struct, is_super); AT(cholmod_factor_struct, is_monotonic); AT(cholmod_factor_struct, itype);
  AT(cholmod_factor_struct, xtype); AT(cholmod_factor_struct, dtype); AT(cholmod_factor_struct, useGPU);

  SIZE(cs_dl_sparse);
  AT(cs_dl_sparse, nzmax); AT(cs_dl_sparse, m); AT(cs_dl_sparse, n); AT(cs_dl_sparse, p);
  AT(cs_dl_sparse, i); AT(cs_dl_sparse, x); AT(cs_dl_sparse, nz);

  SIZE(cs_dl_dmperm_results);
  AT(cs_dl_dmperm_results, p); AT(cs_dl_dmperm_results, q); AT(cs_dl_dmperm_results, r);
  AT(cs_dl_dmperm_results, s); AT(cs_dl_dmperm_results, nb); AT(cs_dl_dmperm_results, rr);
  AT(cs_dl_dmperm_results, cc);

  SIZE(klu_l_common_struct);
  AT(klu_l_common_struct, tol); AT(klu_l_common_struct, memgrow); AT(klu_l_common_struct, initmem_amd);
  AT(klu_l_common_struct, initmem); AT(klu_l_common_struct, maxwork); AT(klu_l_common_struct, btf);
  AT(klu_l_common_struct, ordering); AT(klu_l_common_struct, scale); AT(klu_l_common_struct, user_order);
  AT(klu_l_common_struct, user_data); AT(klu_l_common_struct, halt_if_singular);
  AT(klu_l_common_struct, status); AT(klu_l_common_struct, nrealloc); AT(klu_l_common_struct, structural_rank);
  AT(klu_l_common_struct, numerical_rank); AT(klu_l_common_struct, singular_col);
  AT(klu_l_common_struct, noffdiag); AT(klu_l_common_struct, flops); AT(klu_l_common_struct, rcond);
  AT(klu_l_common_struct, condest); AT(klu_l_common_struct, rgrowth); AT(klu_l_common_struct, work);
  AT(klu_l_common_struct, memusage); AT(klu_l_common_struct, mempeak);
  // clang-format on
  return -1;
}
