#include <SuiteSparseQR_C.h>
