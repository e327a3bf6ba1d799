// Keeps the bundle to what glibc 2.34 has, whichever glibc it is built on. The linker's --wrap
// sends calls of functions with a newer version to the oldest, which differs only in setting errno.
#include <stdarg.h>

#ifdef __aarch64__
#define OLDEST(name) __asm__(".symver old_" #name "," #name "@GLIBC_2.17")
#else
#define OLDEST(name) __asm__(".symver old_" #name "," #name "@GLIBC_2.2.5")
#endif

#define WRAP(type, name)       \
  OLDEST(name);                \
  type old_##name(type, type); \
  type __wrap_##name(type x, type y) { return old_##name(x, y); }

WRAP(double, hypot)
WRAP(float, hypotf)
WRAP(double, fmod)

// Since 2.38, headers rename these to versions that also read binary numbers.
long strtol(const char *text, char **end, int base);
unsigned long strtoul(const char *text, char **end, int base);
int vsscanf(const char *text, const char *format, va_list values);

long __isoc23_strtol(const char *text, char **end, int base) { return strtol(text, end, base); }

unsigned long __isoc23_strtoul(const char *text, char **end, int base) {
  return strtoul(text, end, base);
}

int __isoc23_sscanf(const char *text, const char *format, ...) {
  va_list values;
  va_start(values, format);
  int count = vsscanf(text, format, values);
  va_end(values);
  return count;
}
