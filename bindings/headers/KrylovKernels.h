#include <krylov.h>
