/* What differs between operating systems. */
#ifndef BC_BASE_SYSTEM_H
#define BC_BASE_SYSTEM_H

#include <stddef.h>

/* Seconds on a clock that never goes back. */
double bc__now(void);

/* The cores that this process may run on; at least 1. */
int bc__core_count(void);
/* How many of them a container's CPU quota lets it keep busy; INT_MAX if there is none. */
int bc__core_quota(void);

#ifdef __linux__
/* The least CPU quota, rounded up to whole cores, of the control groups that the file `membership`
 * lists and of their ancestors, under the folder `mount`. INT_MAX if there is none. */
int bc__quota_cores(const char *membership, const char *mount);
#endif

/* A hint that a large block will be used densely. Huge pages make it quicker to reach and to free.
 */
void bc__advise_huge_pages(void *block, size_t bytes);

#endif
