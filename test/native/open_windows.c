// Opens the DLLs that its arguments name, in that order and from another folder, as Java does. Then
// it looks up each name on its standard input.
#include <stdio.h>
#include <windows.h>

int main(int count, char **files) {
  if (count != 3) return 2;
  HMODULE openblas = LoadLibraryA(files[1]), root = LoadLibraryA(files[2]);
  int found = 0, missing = 0;
  for (char name[100]; scanf("%99s", name) == 1;) {
    if (root && openblas && (GetProcAddress(root, name) || GetProcAddress(openblas, name))) {
      found++;
    } else {
      missing++;
      printf("FAILED: %s\n", name);
    }
  }
  printf("ok: %d functions found\n", found);
  return missing > 0 || found == 0;
}
