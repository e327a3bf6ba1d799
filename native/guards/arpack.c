#include <arpack/arpack.h>
#include <complex.h>

#include "guards.h"

const char *backslash_arpack_version(void) { return ARPACK_VERSION; }

void backslash_zneupd(int rvec, const char *howmny, int *select, void *d, void *z, int ldz,
                      double sigma_real, double sigma_imag, void *workev, const char *bmat, int n,
                      const char *which, int nev, double tol, void *resid, int ncv, void *v,
                      int ldv, int *iparam, int *ipntr, void *workd, void *workl, int lworkl,
                      double *rwork, int *info) {
  zneupd_c(rvec, howmny, select, d, z, ldz, CMPLX(sigma_real, sigma_imag), workev, bmat, n, which,
           nev, tol, resid, ncv, v, ldv, iparam, ipntr, workd, workl, lworkl, rwork, info);
}
