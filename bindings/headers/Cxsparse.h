#include <cs.h>
