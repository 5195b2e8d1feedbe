/* What differs on Windows: the encoding of arguments and paths, and how to tell files apart. */
#include "cli.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#include <windows.h>

enum { PATH_UNITS = 4096 };

static UINT console_page;

/* The console outlives the process. */
static void restore_console(void)
{
    fflush(NULL);
    SetConsoleOutputCP(console_page);
}

/* main() gets its arguments in a code page that may lack their letters. These last until exit. */
char **use_utf8(char **arguments)
{
    _setmode(_fileno(stdin), _O_BINARY);
    _setmode(_fileno(stdout), _O_BINARY);
    console_page = GetConsoleOutputCP();
    if (console_page && SetConsoleOutputCP(CP_UTF8)) {
        atexit(restore_console);
    }
    int count;
    wchar_t **wide = CommandLineToArgvW(GetCommandLineW(), &count);
    arguments = wide ? calloc((size_t)count + 1, sizeof *arguments) : NULL;
    for (int i = 0; arguments && i < count; i++) {
        const int size = WideCharToMultiByte(CP_UTF8, 0, wide[i], -1, NULL, 0, NULL, NULL);
        arguments[i] = malloc((size_t)size);
        if (!arguments[i]) {
            return NULL;
        }
        WideCharToMultiByte(CP_UTF8, 0, wide[i], -1, arguments[i], size, NULL, NULL);
    }
    LocalFree(wide);
    return arguments;
}

static bool full_path(const char *path, wchar_t full[PATH_UNITS])
{
    wchar_t wide[PATH_UNITS];
    return MultiByteToWideChar(CP_UTF8, 0, path, -1, wide, PATH_UNITS) &&
           _wfullpath(full, wide, PATH_UNITS);
}

/* stat() gives no file numbers here. The full path of a device, such as NUL, starts with \\.\ */
bool overwrites(const char *output, const char *other)
{
    wchar_t first[PATH_UNITS];
    wchar_t second[PATH_UNITS];
    return other && !is_dash(output) && full_path(output, first) && full_path(other, second) &&
           wcsncmp(first, L"\\\\.\\", 4) != 0 &&
           CompareStringOrdinal(first, -1, second, -1, TRUE) == CSTR_EQUAL;
}

bool is_standard_output(const char *path)
{
    return is_dash(path);
}

bool is_stream(const char *path)
{
    (void)path;
    return false;
}

FILE *open_regular_file(const char *path)
{
    wchar_t full[PATH_UNITS];
    return full_path(path, full) && wcsncmp(full, L"\\\\.\\", 4) != 0 ? _wfopen(full, L"rb") : NULL;
}

#else

char **use_utf8(char **arguments)
{
    return arguments;
}

static bool same_file(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

bool overwrites(const char *output, const char *other)
{
    struct stat written;
    struct stat kept;
    if (!other || is_dash(output)) {
        return false;
    }
    if (stat(output, &written) != 0) {
        return strcmp(output, other) == 0;
    }
    const int missing = is_dash(other) ? fstat(fileno(stdin), &kept) : stat(other, &kept);
    return !missing && S_ISREG(written.st_mode) && same_file(&written, &kept);
}

bool is_standard_output(const char *path)
{
    struct stat written;
    struct stat standard;
    return is_dash(path) || (stat(path, &written) == 0 && fstat(fileno(stdout), &standard) == 0 &&
                             same_file(&written, &standard));
}

bool is_stream(const char *path)
{
    struct stat about;
    return stat(path, &about) == 0 && !S_ISREG(about.st_mode) && !S_ISDIR(about.st_mode);
}

FILE *open_regular_file(const char *path)
{
    struct stat about;
    return stat(path, &about) == 0 && S_ISREG(about.st_mode) ? fopen(path, "rb") : NULL;
}

#endif
