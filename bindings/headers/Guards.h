#include <guards.h>
