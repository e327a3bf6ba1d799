#include <pool.h>
