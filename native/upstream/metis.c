// METIS, compiled so that it never prints, exits or touches a signal handler. An error jumps
// straight to where its handler would have. guards/metis.c wraps the entry point.
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

#undef signal
#define signal(number, handler) NULL
#define raise(number) gk_sigthrow(number)
#define exit(status) gk_sigthrow(SIGTERM)
#define printf(...) 0
#define fprintf(...) 0
#define vfprintf(...) 0
#define fflush(stream) 0
#define SuiteSparse_metis_METIS_NodeND unguarded_metis_node_nd

#include "cholmod_metis_wrapper.c"
