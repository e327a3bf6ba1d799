// Inside a DLL, calls go straight to its own functions, and this OpenBLAS has no hook for errors.
// So the first bytes of its two handlers, in the bundle's private copy, become jumps to ours. If
// the system forbids that, they stay, and print.
#include <string.h>
#include <windows.h>

#include "xerbla.h"

static void divert(const char *name, void (*replacement)(void)) {
  // mov rax, replacement; jmp rax
  unsigned char jump[12] = {0x48, 0xb8, [10] = 0xff, 0xe0};
  memcpy(jump + 2, &replacement, sizeof replacement);
  void *handler = (void *)GetProcAddress(GetModuleHandleA(OPENBLAS_FILE), name);
  DWORD protection;
  if (!handler || !VirtualProtect(handler, sizeof jump, PAGE_EXECUTE_READWRITE, &protection))
    return;
  memcpy(handler, jump, sizeof jump);
  VirtualProtect(handler, sizeof jump, protection, &protection);
  FlushInstructionCache(GetCurrentProcess(), handler, sizeof jump);
}

__attribute__((constructor)) static void record_illegal_arguments(void) {
  divert("xerbla_", (void (*)(void))xerbla_);
  divert("LAPACKE_xerbla", (void (*)(void))LAPACKE_xerbla);
}
