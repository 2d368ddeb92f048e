package ui

// The prebuilt ImGui archive was compiled against glibc 2.38, which renamed
// sscanf. This gives the new name to older versions.

/*
#include <stdarg.h>
#include <stdio.h>

#if !defined(__GLIBC__) || __GLIBC__ == 2 && __GLIBC_MINOR__ < 38
int __isoc23_sscanf(const char *text, const char *format, ...) {
	va_list arguments;
	va_start(arguments, format);
	int matched = vsscanf(text, format, arguments);
	va_end(arguments);
	return matched;
}
#endif
*/
import "C"
