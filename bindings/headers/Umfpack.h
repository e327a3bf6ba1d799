#include <umfpack.h>
