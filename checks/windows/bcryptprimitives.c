/* Wine 8 lacks this library, from which Rust's std and getrandom take their random bytes. */
#include <windows.h>

BOOLEAN NTAPI SystemFunction036(PVOID buffer, ULONG len);

__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE buffer, SIZE_T len) {
    return len <= MAXDWORD && SystemFunction036(buffer, (ULONG)len);
}
