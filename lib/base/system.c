#if defined(__linux__) && !defined(_GNU_SOURCE)
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#elif defined(__APPLE__) || defined(__FreeBSD__)
#undef _XOPEN_SOURCE /* it hides _SC_NPROCESSORS_ONLN there */
#endif

#include "base/system.h"

#include <limits.h>

#ifdef _WIN32
#include <windows.h>

double bc__now(void)
{
    LARGE_INTEGER ticks;
    LARGE_INTEGER frequency;
    QueryPerformanceCounter(&ticks);
    QueryPerformanceFrequency(&frequency);
    return (double)ticks.QuadPart / (double)frequency.QuadPart;
}

int bc__core_count(void)
{
    SYSTEM_INFO system;
    GetSystemInfo(&system);
    return (int)system.dwNumberOfProcessors;
}

#else
#include <fcntl.h>
#include <sched.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

double bc__now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

#ifdef __linux__
enum { PATH_BYTES = 4096, QUOTA_BYTES = 64 };

/* The kernel gives each of these files in one read. False if it is absent or empty. */
static bool read_text(const char *folder, const char *name, char *text, size_t size)
{
    char path[PATH_BYTES];
    const bool fits = (size_t)snprintf(path, sizeof path, "%s%s", folder, name) < sizeof path;
    const int file = fits ? open(path, O_RDONLY | O_CLOEXEC) : -1;
    if (file < 0) {
        return false;
    }
    const ssize_t length = read(file, text, size - 1);
    close(file);
    text[length > 0 ? length : 0] = '\0';
    return length > 0;
}

/* Version 2 has the quota and its period in one file. No quota is "max" there, and -1 in 1. */
static int quota_of_group(const char *folder, bool version_2)
{
    char text[QUOTA_BYTES];
    char *rest;
    if (!read_text(folder, version_2 ? "/cpu.max" : "/cpu.cfs_quota_us", text, sizeof text)) {
        return INT_MAX;
    }
    const long long quota = strtoll(text, &rest, 10);
    if (quota <= 0 || (!version_2 && !read_text(folder, "/cpu.cfs_period_us", text, sizeof text))) {
        return INT_MAX;
    }
    const long long period = strtoll(version_2 ? rest : text, NULL, 10);
    return period > 0 && quota / period < INT_MAX ? (int)((quota - 1) / period) + 1 : INT_MAX;
}

/* A container may see its own group at the top of the mount, so absent folders are passed over. */
static int quota_of_ancestry(const char *mount, bool version_2, const char *group)
{
    char folder[PATH_BYTES];
    const char *cpu = version_2 ? "" : "/cpu";
    if ((size_t)snprintf(folder, sizeof folder, "%s%s%s/", mount, cpu,
                         strcmp(group, "/") == 0 ? "" : group) >= sizeof folder) {
        return INT_MAX;
    }
    int least = INT_MAX;
    for (char *end; (end = strrchr(folder + strlen(mount) + strlen(cpu), '/'));) {
        *end = '\0';
        const int cores = quota_of_group(folder, version_2);
        least = cores < least ? cores : least;
    }
    return least;
}

static bool lists_cpu(const char *controllers)
{
    char padded[PATH_BYTES];
    (void)snprintf(padded, sizeof padded, ",%s,", controllers);
    return strstr(padded, ",cpu,");
}

int bc__quota_cores(const char *membership, const char *mount)
{
    char text[PATH_BYTES];
    char *lines;
    int least = INT_MAX;
    if (!read_text(membership, "", text, sizeof text)) {
        return least;
    }
    /* A line is "number:controllers:group", and version 2 lists no controllers. */
    for (char *line = strtok_r(text, "\n", &lines); line; line = strtok_r(NULL, "\n", &lines)) {
        char *controllers = strchr(line, ':');
        char *group = controllers ? strchr(++controllers, ':') : NULL;
        if (group) {
            *group++ = '\0';
        }
        if (group && (!*controllers || lists_cpu(controllers))) {
            const int cores = quota_of_ancestry(mount, !*controllers, group);
            least = cores < least ? cores : least;
        }
    }
    return least;
}
#endif

int bc__core_count(void)
{
#ifdef __linux__
    cpu_set_t allowed;
    const long cores = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                           ? CPU_COUNT(&allowed)
                           : sysconf(_SC_NPROCESSORS_ONLN);
#else
    const long cores = sysconf(_SC_NPROCESSORS_ONLN);
#endif
    return cores < 1 ? 1 : (int)cores;
}
#endif

int bc__core_quota(void)
{
#ifdef __linux__
    return bc__quota_cores("/proc/self/cgroup", "/sys/fs/cgroup");
#else
    return INT_MAX;
#endif
}

void bc__advise_huge_pages(void *block, size_t bytes)
{
#ifdef MADV_HUGEPAGE
    const size_t page = (size_t)2 << 20;
    const size_t skipped = (size_t)(-(uintptr_t)block % page);
    if (bytes >= 2 * page) {
        (void)madvise((char *)block + skipped, (bytes - skipped) / page * page, MADV_HUGEPAGE);
    }
#else
    (void)block;
    (void)bytes;
#endif
}
