// Lists the blocks that one library call allocates on its thread, so that those which it forgets
// when it fails can be freed. The call must not resize an older block, or share a new one.
#pragma once
#include <stdbool.h>

typedef struct ledger_link {
  struct ledger_link *previous, *next;
} ledger_link;

typedef struct ledger {
  ledger_link blocks;  // a ring
  struct ledger *outer;
} ledger;

void backslash_ledger_open(ledger *call);
// Frees the blocks that are left if the call failed. Otherwise they are the caller's.
void backslash_ledger_close(ledger *call, bool failed);
