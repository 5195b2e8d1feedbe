/* What differs between operating systems. */
#ifndef BC_BASE_SYSTEM_H
#define BC_BASE_SYSTEM_H

/* Seconds on a clock that never goes back. */
double bc__now(void);

/* The cores that this process may use; at least 1. */
int bc__core_count(void);

#endif
