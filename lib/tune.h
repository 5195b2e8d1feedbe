#pragma once
#include <stdio.h>
#include <stdlib.h>
#ifdef BC_TUNING
#define T(name, d) __extension__({ static double v_; static int i_; if (!i_) { const char *e_ = getenv(#name); v_ = e_ ? atof(e_) : (d); i_ = 1; } v_; })
#else
#define T(name, d) (d)
#endif
#define TRACE(...) do { if (T(TRACE, 0)) fprintf(stderr, __VA_ARGS__); } while (0)
